//! Writes Markdown in which users' text stays text.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};
use rule_core::quoting::escape_controls;

/// Whether GitHub or GitLab could make something of `text`, although CommonMark would not: a mention, a reference, a
/// link, an emoji, a footnote, a formula, or struck text.
fn has_extension(text: &str) -> bool {
    let is_followed =
        |marks: &[char], test: fn(char) -> bool| text.split(marks).skip(1).any(|rest| rest.starts_with(test));
    text.contains(['~', '@'])
        || ["://", "www.", "[^"].iter().any(|mark| text.contains(mark))
        || text.matches('$').count() > 1
        || is_followed(&['#', '!'], |next| next.is_ascii_digit())
        || is_followed(&['<'], |next| next.is_ascii_alphabetic() || "/!?".contains(next))
        || text.matches(':').count() > 1 && is_followed(&[':'], |next| next.is_ascii_lowercase() || next == '+')
}

/// Whether a renderer shows `text` as it is, after other text on its line.
fn is_shown_as_written(text: &str) -> bool {
    if text.contains("  ") || text.contains(['\\', '`']) || has_extension(text) {
        return false;
    }
    let (line, mut shown) = (format!("x {text}"), String::new());
    !text.contains(['*', '_', '&', ']', '<'])
        || Parser::new(&line).all(|event| match event {
            Event::Text(part) => {
                shown.push_str(&part);
                true
            }
            other => matches!(other, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph)),
        }) && shown == line
}

/// A run of backticks that is longer than any in `text`, and at least `least` long.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// `text` as a code span.
pub fn code(text: &str) -> String {
    let (text, fence) = (escape_controls(text), fence(text, 1));
    let padding = if text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// The lines of `text` as a block of code, after an empty line.
pub fn block(text: &str) -> String {
    let (lines, fence) = (Vec::from_iter(text.lines().map(escape_controls)).join("\n"), fence(text, 3));
    format!("\n{fence}text\n{lines}\n{fence}\n")
}

/// Appends a row of a table. No cell is padded, so that a change to one row changes one line.
pub fn row(cells: impl IntoIterator<Item = impl AsRef<str>>, out: &mut String) {
    for cell in cells {
        let text = escape_controls(cell.as_ref());
        let text = if is_shown_as_written(&text) { text } else { code(&text).into() };
        out.extend(["| ", &text.replace('|', "\\|"), " "]);
    }
    out.push_str("|\n");
}

/// Appends the headings of a table, and the line under them.
pub fn headings(cells: &[String], out: &mut String) {
    row(cells, out);
    out.extend(["|---".repeat(cells.len()).as_str(), "|\n"]);
}
