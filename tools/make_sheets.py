"""Write sheets of the fitting texts' unlabelled candidates, for another round of labels."""

import random
from collections import defaultdict

from tools.corpus import data_arguments, fitting_texts, genre_texts, stored_memo
from tools.labels import read_labels
from tools.sheets import Item, show, write_sheets
from watermark import Settings
from watermark.progress import quiet
from watermark.synonyms.finder import Finder
from watermark.text.document import Document

_SHORTER_CONTEXT = 0.65


def main() -> None:
    parser = data_arguments(__doc__)
    parser.add_argument("--texts", type=int, default=340)
    parser.add_argument("--sheets", type=int, default=5)
    parser.add_argument("--max-risk", type=float, default=2.0, help="leave out hopeless candidates")
    parser.add_argument(
        "--per-word", type=int, default=60, help="so that common words do not fill the sheets"
    )
    arguments = parser.parse_args()
    language, labels = arguments.language, read_labels(arguments.language)
    texts = fitting_texts(arguments.data, language, 0, arguments.texts) | genre_texts(language)
    by_word = defaultdict(list)
    with stored_memo(arguments.cache / f"fit-{language}.pickle") as memo:
        for text_id, text in texts.items():
            document = Document(text)
            sites = Finder(document, Settings(), memo, quiet).sites(range(len(document.tokens)))
            for index, candidates in sites.items():
                place = (document.tokens[index].start, document.surface(index))
                usable = (c.form for c in candidates if c.rejection is None and c.risk <= arguments.max_risk)
                # In alphabetical order, so that the judge cannot read the scorer's ranking.
                if forms := sorted(form for form in usable if form not in labels[text_id][place]):
                    item = Item(text_id, *place, forms)
                    by_word[document.form(index)].append((item, show(text, item, language, _SHORTER_CONTEXT)))
    chance = random.Random(0)
    lines = [
        line for all_ in by_word.values() for line in chance.sample(all_, min(len(all_), arguments.per_word))
    ]
    write_sheets(lines, arguments.cache / f"round-{language}", arguments.sheets)


if __name__ == "__main__":
    main()
