//! The headings of a table, which say what each column is for.

use super::damage::is_surely_error;
use super::scan::excerpt;
use crate::input::names::{is_name, snake_case};
use crate::input::{Header, Rust, Sheet, SheetCell, output_type};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::{Constructor, Definition, Expr, Head, Heading, Name, Node, Path, Root};

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    /// It has no heading, and must be empty.
    Unused,
    Remarks,
    Name,
    /// With the index of its heading.
    Input(usize),
    /// With the index of its field.
    Result(usize),
}

#[derive(Default)]
pub struct Layout {
    pub columns: Vec<Column>,
    pub headings: Vec<Heading>,
    /// The definitions before the table, and then the headings that are computed.
    pub definitions: Vec<Definition>,
    pub constructor: Option<Constructor>,
    /// The headings that the table prints.
    pub titles: Vec<String>,
}

/// Reads the headings. `None` after a mistake, which would make nonsense of the cells.
pub fn read(sheet: &Sheet, header: &Header, definitions: Vec<Definition>, parser: &mut Parser<'_>) -> Option<Layout> {
    let (mut layout, mut results) = (Layout { definitions, ..Layout::default() }, Vec::<(&SheetCell, String)>::new());
    for cell in &sheet.headings {
        let (text, place) = (cell.text.as_str(), cell.place);
        let column = if let Some(field) = text.strip_prefix("->").or(text.strip_prefix('→')) {
            let field = snake_case(field);
            if !field.is_empty() && !is_name(&field) {
                let field = excerpt(&field, 60);
                let message = format!("`{field}` cannot be the name of a field; write `-> price`, or `->` alone");
                return parser.report.fatal(place, message);
            } else if results.iter().any(|(_, other)| *other == field) && !field.is_empty() {
                let advice = "remove one, or head it with `#` to keep it as remarks";
                return parser.report.fatal(place, format!("two columns give the field `{field}`; {advice}"));
            } else if results.first().is_some_and(|(_, first)| first.is_empty() || field.is_empty()) {
                let message = "`->` alone is the whole result; with several result columns, write `-> field` over each";
                return parser.report.fatal(place, message);
            }
            layout.titles.push(format!("-> {field}").trim_end().to_owned());
            results.push((cell, field));
            Column::Result(results.len() - 1)
        } else if is_surely_error(text) {
            let message = "the spreadsheet took this heading for a formula; type an apostrophe before it: `'-> price`";
            return parser.report.fatal(place, message);
        } else if let Some(title) = text.strip_prefix('#').filter(|title| !title.starts_with('{')) {
            if !title.trim().eq_ignore_ascii_case("name") {
                Column::Remarks
            } else if layout.columns.contains(&Column::Name) {
                return parser.report.fatal(place, "two columns name the rows; head one with `# remarks`");
            } else {
                layout.titles.push("# name".into());
                Column::Name
            }
        } else if text.is_empty() {
            Column::Unused
        } else {
            let tokens = cell.tokens(0..text.len(), parser.report);
            let value = parser.fragment(tokens, place);
            layout.input(value, text);
            Column::Input(layout.headings.len() - 1)
        };
        layout.columns.push(column);
    }
    let Some((first, field)) = results.first() else {
        let place = sheet.headings.last().map_or(parser.here(), |last| last.place);
        let message =
            "this table has no result; head a column with `->`, or with `-> field` for each field of a struct";
        return parser.report.fatal(place, message);
    };
    if !field.is_empty() {
        let Some(tokens) = output_type::constructor(&output_type::item(header)) else {
            let message = format!(
                "`-> {field}` names a field, and the decision's type is no struct; write `->` alone, or `# {field}` for a remark"
            );
            return parser.report.fatal(first.place, message);
        };
        let fields = results.into_iter().map(|(cell, text)| Name { text, place: cell.place }).collect();
        layout.constructor = Some(Constructor { path: Rust { written: tokens.to_string(), tokens }, fields });
    }
    Some(layout)
}

impl Layout {
    fn input(&mut self, mut value: Expr, text: &str) {
        let written = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_plain = matches!(&value.node, Node::Path(Path { root: Root::Name(_), steps, .. })
            if steps.iter().all(|step| step.key().is_none()));
        if !is_plain {
            let (place, written) = (value.place, Style::Brief.at(Level::Fallback, &value));
            let reference = Node::Reference { definition: self.definitions.len(), written }.at(place);
            self.definitions.push(Definition { head: Head::Heading, place, value });
            value = reference;
        }
        self.titles.push(text.to_owned());
        self.headings.push(Heading { value, written });
    }
}
