"""Mark a text, attack it, and see how much of the mark is left: python examples/attack.py"""

from watermark import Watermarker
from watermark.evaluation import attack

TEXT = (
    "Trees provide many benefits to a city, and some of them are easy to overlook. On a hot afternoon, a "
    "street with large trees can feel considerably cooler than a bare one nearby, which encourages people to "
    "walk and lowers the demand for air conditioning. In addition, trees offer food and shelter to birds "
    "that would otherwise struggle to survive among buildings. However, planting is only the first step. "
    "Young trees require regular watering, enough room for their roots, and protection from vehicles. Many "
    "projects fail because the budget covers the purchase but ignores the years of care that follow. "
    "Choosing the right species is equally important. A tree that grows rapidly may seem attractive, yet it "
    "can damage pavements later. Residents can help by reporting problems early. With steady support, a "
    "small investment today can improve a neighbourhood for several generations."
)

marker = Watermarker(key="an example key", strength="strong")
marked = marker.embed(TEXT)
print(f"{'no attack':<15} p = {marked.detection.p_value:.2g}")

for kind, probability in [("delete", 0.2), ("synonym", 0.2), ("polish", 0.5), ("translate", 0.5)]:
    attacked = attack(marked.text, kind, probability, seed=1)
    found = marker.detect(attacked.text)
    print(f"{kind:<10} {probability}  p = {found.p_value:<8.2g} {attacked.backend}")
