from seiskrig.reports.page import Page


def test_every_part_of_a_page_keeps_text_as_text(tmp_path):
    page, text = Page("<i>"), "<i>"
    for add in (page.heading, page.text, page.preformatted):
        add(text)
    page.notice("good", text, text)
    page.table([text], [[text, 1234.5]])
    page.write(tmp_path / "page.html")
    written = (tmp_path / "page.html").read_text("utf-8")
    assert text not in written and written.count("&lt;i&gt;") == 9 and "1,234" in written
