"""Print how often unmarked texts are flagged at 0.01, and how well passages are located."""

import random
from statistics import mean

from tools.corpus import data_arguments, read_texts, stored_memo
from watermark.pipeline import Pipeline
from watermark.synonyms.models import Memo


def flagged_share(texts: list[str], mode: str, keys: int, memo: Memo) -> str:
    trials = [
        Pipeline(f"key {key} for text {number}", memo=memo).detect(text, mode).watermarked
        for number, text in enumerate(texts)
        for key in range(keys)
    ]
    return f"{mean(trials):.2%} of {len(texts)} texts × {keys} keys"


def drawn(texts: list[str], length: int, language: str, chance: random.Random) -> list[str]:
    """Whole texts, the last one cut, that add up to `length` words or characters."""
    parts: list[str] = []
    for text in chance.sample(texts, len(texts)):
        units = (text.split(" ") if language == "en" else list(text))[:length]
        parts.append((" " if language == "en" else "").join(units))
        if (length := length - len(units)) == 0:
            break
    return parts


def passage_rates(answers: list[str], filler: list[str], language: str, trials: int, memo: Memo) -> str:
    chance = random.Random(0)
    hits, overlaps = [], []
    for trial in range(trials):
        pipeline = Pipeline(f"passage key {trial}", strength="strong", memo=memo)
        passage = pipeline.mark("\n\n".join(drawn(answers, 300, language, chance))).marked.text
        around = drawn(filler, 3000, language, chance)
        place = chance.randint(0, len(around))
        start = sum(len(text) + 2 for text in around[:place])
        end = start + len(passage)
        found = pipeline.locate("\n\n".join([*around[:place], passage, *around[place:]]))
        shared = sum(max(0, min(end, p.end) - max(start, p.start)) for p in found)
        hits.append(shared > 0)
        overlaps.append(shared / (len(passage) + sum(p.end - p.start for p in found) - shared))
    unmarked = ["\n\n".join(drawn(filler, 3000, language, chance)) for _ in range(1000)]
    alarms = mean(bool(Pipeline(f"key {n}").locate(document)) for n, document in enumerate(unmarked))
    return (
        f"found in {mean(hits):.1%} of {trials} documents, mean overlap {mean(overlaps):.2f}; "
        f"reported in {alarms:.2%} of {len(unmarked)} unmarked ones"
    )


def main() -> None:
    parser = data_arguments(__doc__)
    parser.add_argument("--passages", type=int, default=50)
    arguments = parser.parse_args()
    language = arguments.language
    human, chatgpt, measuring = (
        list(read_texts(arguments.data / f"{language}_{name}.jsonl").values())
        for name in ("human", "chatgpt", "200")
    )
    with stored_memo(arguments.cache / f"{language}_200.pickle") as memo:
        print("fast, human:", flagged_share(human, "fast", 10, memo), flush=True)
        print("fast, ChatGPT:", flagged_share(chatgpt, "fast", 10, memo), flush=True)
        print("precise, ChatGPT:", flagged_share(measuring, "precise", 10, memo), flush=True)
        print("passages:", passage_rates(measuring, human + chatgpt, language, arguments.passages, memo))


if __name__ == "__main__":
    main()
