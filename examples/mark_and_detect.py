"""Mark a text, then test it with the right key and a wrong one.

Run it with `.venv/bin/python examples/mark_and_detect.py`. The first run downloads the models.
"""

from watermark import Watermarker

TEXT = """\
Starting a vegetable garden is easier than many people think, and it offers several important benefits. \
The first step is to choose a suitable spot. Most vegetables need about six hours of sun, so it is \
important to avoid areas that are usually in the shade. It is also helpful to pick a place near the house, \
because you will probably visit the garden more often and notice small problems quickly.

Good soil is essential. A simple way to improve it is to add compost, which provides nutrients and helps \
the ground keep moisture. However, too much fertilizer can harm young plants, so use it carefully. \
Beginners typically get the best results when they start with a few reliable crops and gradually add others. \
Lettuce and beans are excellent choices, since they grow rapidly and require very little attention.

Watering is another common difficulty. The exact amount depends on various factors, including the weather \
and the type of soil. Generally, it is better to water deeply twice a week than to give a tiny amount every \
day. This method encourages strong roots and reduces the risk of disease. Additionally, a layer of straw \
can prevent weeds and protect the soil during particularly hot periods.

Finally, remember that mistakes are a normal part of the process. Even experienced gardeners frequently \
lose plants, and the reason is not always obvious. Try to keep a brief record of what you plant and how it \
performs. Over time, these notes will show which methods are effective and help you make better decisions. \
Local clubs can also offer useful advice, and their members are usually happy to answer questions or share \
extra seeds. With a little patience and regular effort, almost anyone can create a beautiful garden, save \
some money and enjoy delicious food throughout the entire summer.
"""

marker = Watermarker(key="replace this with a long random secret")
marked = marker.embed(TEXT)
print(marked.text)
print("Swaps:", ", ".join(f"{swap.original} -> {swap.replacement}" for swap in marked.swaps))
if marked.warning:
    print("Warning:", marked.warning)

for label, found in {
    "Marked text": marker.detect(marked.text),
    "Original text": marker.detect(TEXT),
    "Marked text, wrong key": Watermarker(key="another key").detect(marked.text),
}.items():
    print(f"{label}: {found.verdict}, p = {found.p_value:.2g}")
