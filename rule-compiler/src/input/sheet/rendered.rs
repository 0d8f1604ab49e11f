//! A Markdown cell as a renderer shows it.

use pulldown_cmark::{BrokenLink, Event, Options, Parser, RefDefs, Tag, TagEnd};

/// Before a cell, this keeps `> 5` from being a quotation and `# name` a heading.
const PREFIX: &str = "x ";

/// The HTML tags that change only how text looks. Any other stays as written, as in `<limit or >max`.
const STYLES: &[&str] =
    &["a", "b", "code", "em", "font", "i", "kbd", "mark", "nobr", "small", "span", "strong", "tt", "u"];

/// What formatters put a backslash before.
const ESCAPED: &str = "*_<>[]#-";

/// What a renderer shows for a piece of HTML.
fn shown(html: &str) -> &str {
    let inside = html.trim_start_matches(['<', '/']).trim_end_matches(['>', '/', ' ']);
    let (name, attributes) = inside.split_once(' ').unwrap_or((inside, ""));
    let is_style = STYLES.iter().any(|style| name.eq_ignore_ascii_case(style));
    if name.eq_ignore_ascii_case("br") {
        "\n"
    } else if html.starts_with("<!--") || is_style && (attributes.is_empty() || attributes.contains('=')) {
        ""
    } else {
        html
    }
}

/// The text of `cell` without its emphasis, code spans, links, escapes and entities. `links` are those of its file.
///
/// Symbols that belong to the rule stay: the stars of `(2*3*n)`, and the stars and backslashes of a pattern.
pub fn rendered(cell: &str, links: &RefDefs<'_>) -> String {
    if !cell.contains(['`', '*', '_', '\\', '&', '[', '<']) && !cell.contains("  ") {
        return cell.to_owned();
    }
    let source = [PREFIX, cell].concat();
    let is_defined = |link: BrokenLink<'_>| links.get(&link.reference).map(|_| ("".into(), "".into()));
    let events = Parser::new_with_broken_link_callback(&source, Options::empty(), Some(is_defined)).into_offset_iter();
    let (has_pattern, is_raw) = (cell.to_ascii_lowercase().contains("match"), cell.contains("r\""));
    // `closers` has, for each open emphasis, the text that closes it.
    let (mut text, mut closers, mut is_quoted, mut read) = (String::new(), Vec::new(), false, 0);
    for (event, range) in events {
        let is_pattern = has_pattern && is_quoted;
        match event {
            Event::Text(part) => {
                let is_escaped = range.start > read && source[..range.start].ends_with('\\');
                if is_escaped && is_pattern && (is_raw || !part.starts_with(|c| ESCAPED.contains(c))) {
                    text.push('\\');
                }
                for character in part.chars() {
                    is_quoted ^= character == '"' && !text.ends_with('\\');
                    if character != ' ' || is_quoted || !text.ends_with(' ') {
                        text.push(character);
                    }
                }
                read = range.end;
            }
            Event::Code(code) => text.push_str(&code),
            Event::InlineHtml(html) => text.push_str(if is_pattern { &html } else { shown(&html) }),
            Event::Start(tag @ (Tag::Emphasis | Tag::Strong)) => {
                let symbol = &source[range.start..range.start + if tag == Tag::Strong { 2 } else { 1 }];
                let is_formula = text.trim_start_matches(PREFIX).starts_with(['(', '[', '<', '>', '=', '!']);
                let follows_operand = text.ends_with(|c: char| c.is_alphanumeric() || c == ')');
                let is_product = symbol == "*"
                    && follows_operand
                    && (is_formula || source[range.end..].starts_with(|c: char| c.is_ascii_digit()));
                closers.push(if is_product || is_pattern { symbol } else { "" });
                text.extend(closers.last().copied());
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => text.extend(closers.pop()),
            _ => {}
        }
    }
    text.get(PREFIX.len()..).unwrap_or_default().trim().to_owned()
}
