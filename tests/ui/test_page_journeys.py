"""What visitors do, in Chromium, against the real server and models."""

import csv
import hashlib
import io

import pytest
from app_driver import (
    card,
    copied,
    downloaded,
    expect_figures,
    mark_example,
    mark_text,
    upload,
    wait_for,
    wait_until_marked,
    words,
)
from playwright.sync_api import expect

from watermark import Watermarker
from watermark.results import Swap
from watermark.splicing import apply_swaps
from watermark.ui.examples import example_text

demo = Watermarker()
ENGLISH = "\n\n".join(example_text("bees").split("\n\n")[:2])
CHINESE = "\n\n".join(example_text("tea").split("\n\n")[:2])


@pytest.mark.parametrize(
    ("locale", "example", "found"), [("en-GB", "bees", "Watermark found"), ("zh-CN", "tea", "检测到水印")]
)
def test_a_visitor_marks_an_example_and_finds_the_mark(open_page, server, locale, example, found):
    page = open_page(locale=locale)
    mark_example(page, example)
    expect(card(page, "mark", "marked").locator(".verdict")).to_have_text(found)
    expect(card(page, "mark", "original").locator(".verdict.not_found")).to_be_visible()
    marked = copied(page)
    detection = demo.detect(marked)
    expect_figures(card(page, "mark", "marked"), detection)
    expect_figures(card(page, "mark", "original"), demo.detect(example_text(example)))
    ones = [word.text for word in detection.words if word.counted and word.bit]
    assert words(page, "marked", ".b1").all_text_contents()[:5] == ones[:5]
    assert words(page, "marked", "p").all_text_contents() == marked.split("\n\n")
    precise_total = int(card(page, "mark", "marked").locator(".precise td").first.inner_text().split("/")[1])
    assert words(page, "marked", ".precise").count() == precise_total > 0
    expect(page.locator("#mark .js-plotly-plot")).to_have_count(2)

    page.click("#detect-button")
    page.fill("#detect-input textarea", marked)
    page.click("#detect-run")
    expect(card(page, "detect", "tested").locator(".verdict")).to_have_text(found)
    page.check("#mode input[value=precise]")
    wait_for(page, "#detect-result .card .precise b")
    assert words(page, "tested", ".precise", "detect").count() == precise_total

    page.check("#mode input[value=fast]")
    page.fill("#key input", "another key")
    expect(card(page, "detect", "tested").locator(".verdict.not_found")).to_be_visible()
    page.click("#mark-button")
    expect(page.locator("#mark-status .notice")).to_be_visible()
    assert copied(page) == marked
    assert "another key" not in server.log.read_text() + page.url + page.evaluate(
        "JSON.stringify(localStorage)"
    )


def test_an_editor_inspects_reverts_chooses_and_switches_language(page):
    mark_text(page, ENGLISH)
    marked, inspector = copied(page), page.locator("#mark-inspector")
    _, table = downloaded(page, "#mark-swaps")
    rows = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    swaps = [Swap(int(row["start"]), int(row["end"]), row["original"], row["replacement"]) for row in rows]
    assert swaps and apply_swaps(ENGLISH, swaps) == marked
    assert words(page, "original", "[data-swap]").all_text_contents() == [swap.original for swap in swaps]

    number = next(number for number, row in enumerate(rows, 1) if row["source"] != "article")
    swap = swaps[number - 1]
    words(page, "marked", f"[data-swap='{number}']").click()
    expect(inspector.locator("h2")).to_have_text(swap.replacement)
    expect(inspector).to_contain_text(hashlib.sha256(swap.replacement.lower().encode()).hexdigest()[:12])
    expect(inspector.locator("tr.in-use")).to_contain_text("Chosen")
    expect(inspector.locator("tr.rejected").last).to_contain_text("not computed")

    inspector.get_by_role("button", name="Revert to").click()
    expect(inspector.locator("h2")).to_have_text(swap.original)
    reverted = copied(page)
    assert reverted == apply_swaps(ENGLISH, swaps[number:])
    expect_figures(card(page, "mark", "marked"), demo.detect(reverted))

    other = inspector.get_by_role("button", name="Use").nth(1)
    form = other.get_attribute("data-form")
    other.click()
    expect(inspector.locator("tr.in-use")).to_contain_text("Your choice")
    chosen = copied(page)
    assert chosen != marked and chosen[swap.start - 1 : swap.start + len(form) + 1].lower().count(form) == 1
    expect_figures(card(page, "mark", "marked"), demo.detect(chosen))

    page.get_by_text("中文", exact=True).click()
    expect(inspector.locator("tr.in-use")).to_contain_text("你的选择")
    expect(page.locator("#detect-button")).to_have_text("检测")
    expect(page.locator("#mark-input textarea")).to_have_value(ENGLISH)
    assert copied(page) == chosen
    page.fill("#mark-input textarea", "")
    page.click("#mark-run")
    expect(page.get_by_role("alert")).to_contain_text("文本为空")


def test_words_can_be_inspected_from_the_keyboard(page):
    page.click("#detect-button")
    page.click("[data-example=unmarked_en]")
    detected = demo.detect(example_text("bees")).words
    first_counted = next(word for word in detected[2:] if word.counted)
    pane = page.locator("#detect-result .words[data-side=tested]")
    for key, word, status in (
        ("ArrowRight", detected[0], "nothing before it"),
        ("ArrowDown", first_counted, "Yes"),
        ("End", detected[-1], "Yes" if detected[-1].counted else "No"),
    ):
        pane.press(key)
        expect(page.locator("#detect-inspector h2")).to_have_text(word.text)
        expect(page.locator("#detect-inspector .statuses dd").first).to_contain_text(status)


def test_settings_apply_at_once_and_to_one_visitor_only(open_page):
    page, other = open_page(), open_page()
    mark_text(page, ENGLISH)
    kept = words(page, "original", "[data-swap]").last.text_content()
    page.click("#settings > button")
    expect(page.locator("#tau_sent input")).to_have_value("")
    page.fill("#keep_words input", kept)
    expect(words(page, "original", f"[data-swap]:text-is('{kept}')")).to_have_count(0)

    page.get_by_role("button", name="Random key").click()
    expect(page.locator("#mark-result")).not_to_contain_text("demo key")
    key = page.input_value("#key input[type=password]")
    assert len(key) == 32
    expect_figures(card(page, "mark", "marked"), Watermarker(key).detect(copied(page)))

    page.fill("#tau_word input", "2")
    expect(page.get_by_role("alert")).to_contain_text("from 0 to 1")
    page.fill("#tau_word input", "1")
    expect(page.locator("#mark-swaps")).to_contain_text("No word was changed")

    other.click("#detect-button")
    other.click("[data-example=just_marked]")
    expect(other.get_by_role("alert")).to_contain_text("No text has been marked")


def test_awkward_text_stays_text_and_copies_exactly(page):
    odd = "<img src=x onerror=alert(1)> ${1+1} {{value}} @children &amp; `a`\t👩‍👩‍👧 e\u0301  \n\n\n  "
    text = f"  {odd}{ENGLISH.splitlines()[0]}\u00a0\n"
    mark_text(page, text)
    assert page.locator("#mark-result img").count() == 0
    assert words(page, "original", "p").all_text_contents() == text.split("\n\n\n")
    marked = copied(page)
    assert marked != text and marked.startswith(f"  {odd}") and marked.endswith("\u00a0\n")
    assert downloaded(page, "#mark-result") == ("marked.txt", marked.encode())


@pytest.mark.parametrize(("text", "encoding"), [(ENGLISH, "utf-16"), (CHINESE, "gb18030")], ids=["en", "zh"])
def test_an_upload_comes_back_with_its_encoding_and_line_ends(page, server, text, encoding):
    upload(page, "mark", "notes.md", (text.replace("\n", "\r\n") + "\r").encode(encoding))
    wait_until_marked(page)
    name, data = downloaded(page, "#mark-result")
    expected = server.client().predict(text, api_name="/embed")["text"]
    assert expected != text
    assert (name, data) == ("notes.marked.md", (expected.replace("\n", "\r\n") + "\r").encode(encoding))
    assert copied(page) == data.decode(encoding)

    page.fill("#mark-input textarea", text + "\n\nTHE END")
    page.click("#mark-run")
    expect(words(page, "marked").last).to_have_text("END")
    assert downloaded(page, "#mark-result")[1].decode(encoding).endswith("\r\n\r\nTHE END")
    assert [path for path in server.temporary.rglob("*") if path.is_file()] == []


def test_bad_files_and_long_texts_are_refused_with_a_reason(page):
    alert = page.get_by_role("alert")
    upload(page, "mark", "<b>paper.pdf", b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
    expect(alert).to_contain_text("PDF")
    assert alert.locator("b").count() == 0
    upload(page, "mark", "book.txt", b"word " * 2_000_000)
    expect(alert).to_contain_text("20,000 characters")
    page.click("#detect-button")
    page.fill("#detect-input textarea", "word " * 40_001)
    page.click("#detect-run")
    expect(alert).to_contain_text("200,000 characters")


def test_long_work_shows_progress_and_can_be_cancelled_while_detection_goes_on(page, server):
    page.click("#settings > button")
    page.check("#scheme input[value=paper]")
    page.fill("#mark-input textarea", "\n\n".join(example_text(name) for name in ("bees", "library", "tea")))
    page.click("#mark-run")
    busy = page.locator("#mark-status .busy")
    wait_for(page, "#mark-status progress[value]")
    assert server.client().predict(ENGLISH, api_name="/detect")["total"] == demo.detect(ENGLISH).total
    expect(busy).to_be_visible()
    busy.get_by_role("button", name="Cancel").click()
    expect(page.locator("#mark-status")).to_have_text("Cancelled.")
    assert page.locator("#mark-result .card").count() == 0


def test_detect_shades_the_marked_passage_of_a_mixed_document(page):
    page.check("#strength input[value=strong]")
    mark_example(page, "library")
    marked = copied(page)
    page.click("#detect-button")
    page.click("[data-example=mixed]")
    wait_for(page, "#detect-result .passages")
    document = page.input_value("#detect-input textarea")
    assert marked in document
    passages = demo.locate(document)
    inside = [
        w.text for w in demo.detect(document).words if any(p.start <= w.start < p.end for p in passages)
    ]
    assert words(page, "tested", "i.shaded", "detect").all_text_contents() == inside
    assert 0 < len(inside) < words(page, "tested", tab="detect").count()


def test_a_visitor_attacks_the_mark_and_edits_by_hand(page):
    mark_text(page, ENGLISH)
    marked = copied(page)
    page.click("#attack-button")
    box = page.locator("#attack-input textarea")
    expect(box).to_have_value(marked)
    page.click("#attack-run")
    wait_for(page, ".similarity-measure dd:text-matches('^0')")
    attacked = box.input_value()
    assert len(attacked) < len(marked) and copied(page, "attack") == attacked
    expect_figures(card(page, "attack", "attacked"), demo.detect(attacked))

    page.click("#attack-sweep")
    expect(page.locator("#attack-plot .scatterlayer .point")).to_have_count(9)

    box.fill(marked.replace("bees", "wasps", 1))
    page.click("#attack-check")
    expect(words(page, "attacked", ".added", "attack")).to_have_text(["wasps"])
    expect(words(page, "marked", ".removed", "attack")).to_have_text(["bees"])
    box.fill(marked)
    page.click("#attack-check")
    expect(page.locator("#attack-result")).to_contain_text("No word changed")
    box.fill("")
    page.click("#attack-check")
    expect(card(page, "attack", "attacked")).to_contain_text("Too short")


def test_how_it_works_follows_a_live_sentence_on_a_phone(open_page):
    page = open_page(viewport={"width": 390, "height": 800}, color_scheme="dark")
    page.click("#explain-button")
    wait_for(page, "#explain-result .verdict")
    sentence = "Our goal is to provide something useful."
    page.fill("#explain-input textarea", sentence)
    page.click("#explain-run")
    bits = ["–" if word.bit is None else str(word.bit) for word in demo.detect(sentence).words]
    expect(page.locator("#explain-result .chips").first.locator(".bit")).to_have_text(bits)
    wait_for(page, "#explain-result .candidates")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.click("#theme")
    expect(page.locator("body.dark")).to_have_count(0)
