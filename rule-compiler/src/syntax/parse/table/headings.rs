//! The headings of a table, which say what each column is for.

use std::ops::Range;

use rule_core::language::Relation;

use super::damage::is_surely_error;
use crate::diagnostic::excerpt;
use crate::input::names::{is_name, snake_case};
use crate::input::{Header, Rust, Sheet, SheetCell, grid_corner, output_type};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::{Constructor, Definition, Head, Heading, Name, Node, Path, Root};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Column {
    /// It has no heading, and must be empty.
    Unused,
    Remarks,
    Name,
    /// With the index of its heading.
    Input(usize),
    /// With the index of its field. Each column of a grid's results has 0.
    Result(usize),
}

/// What can end a heading whose cells are bounds, as in `grams >=`.
const BOUNDS: &[(&str, Relation)] = &[
    (">=", Relation::AtLeast),
    ("<=", Relation::AtMost),
    (">", Relation::Greater),
    ("<", Relation::Less),
    ("≥", Relation::AtLeast),
    ("≤", Relation::AtMost),
];

#[derive(Default)]
pub struct Layout {
    pub columns: Vec<Column>,
    pub headings: Vec<Heading>,
    /// For each heading that ends in an operator, how its value is compared with its cells.
    pub bounds: Vec<Option<Relation>>,
    /// In a grid, the index of the heading whose tests stand over the results.
    pub across: Option<usize>,
    /// The definitions before the table, and then the headings that are computed.
    pub definitions: Vec<Definition>,
    pub constructor: Option<Constructor>,
    /// What the table prints over each column, unless that is a test of a grid.
    pub titles: Vec<Option<String>>,
}

/// Reads the headings. `None` after a mistake, which would make nonsense of the cells.
pub fn read(sheet: &Sheet, header: &Header, definitions: Vec<Definition>, parser: &mut Parser<'_>) -> Option<Layout> {
    let (mut layout, mut results) = (Layout { definitions, ..Layout::default() }, Vec::<(&SheetCell, String)>::new());
    let corner = grid_corner(sheet.headings.iter());
    for (index, cell) in sheet.headings.iter().enumerate() {
        let (text, place, mut title) = (cell.text.as_str(), cell.place, None);
        // Over a grid's results, `#12` and `#FFF` are codes, and only `#` alone or before a space heads remarks.
        let remark = text.strip_prefix('#').filter(|title| !title.starts_with('{'));
        let remark =
            remark.filter(|title| layout.across.is_none() || title.chars().next().is_none_or(char::is_whitespace));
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
            title = Some(format!("-> {field}").trim_end().to_owned());
            results.push((cell, field));
            Column::Result(results.len() - 1)
        } else if layout.across.is_some() && !text.is_empty() && remark.is_none() {
            results.push((cell, String::new()));
            Column::Result(0)
        } else if is_surely_error(text) {
            let message = "the spreadsheet took this heading for a formula; type an apostrophe before it: `'-> price`";
            return parser.report.fatal(place, message);
        } else if let Some(remark) = remark {
            if !remark.trim().eq_ignore_ascii_case("name") {
                Column::Remarks
            } else if layout.columns.contains(&Column::Name) {
                return parser.report.fatal(place, "two columns name the rows; head one with `# remarks`");
            } else {
                title = Some("# name".into());
                Column::Name
            }
        } else if text.is_empty() {
            Column::Unused
        } else {
            if let Some(message) = cell.traits.fault {
                return parser.report.fatal(place, message);
            }
            title = Some(text.to_owned());
            let axes = corner.clone().filter(|(corner, _)| *corner == index).map(|(_, axes)| axes);
            let down = layout.input(cell, axes.as_ref().map_or(0..text.len(), |[down, _]| down.clone()), parser);
            layout.across = axes.map(|[_, across]| layout.input(cell, across, parser));
            Column::Input(down)
        };
        layout.titles.push(title);
        layout.columns.push(column);
    }
    let Some((first, field)) = results.first() else {
        let place =
            sheet.headings.iter().rfind(|heading| !heading.text.is_empty()).map_or(parser.here(), |last| last.place);
        let message = match layout.across {
            None => "this table has no result; head a column with `->`, or each field's with `-> field`",
            Some(_) => "this grid has no results; head a column to its right with each test of the value after `by`",
        };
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
    /// Adds the heading that stands at `part` of `cell`, and gives its index.
    fn input(&mut self, cell: &SheetCell, mut part: Range<usize>, parser: &mut Parser<'_>) -> usize {
        let mut bounds = BOUNDS.iter().filter_map(|(operator, relation)| {
            Some((cell.text[part.clone()].strip_suffix(operator)?.trim_end().len(), *relation))
        });
        let bound = bounds.next().filter(|(length, _)| *length > 0);
        part.end = bound.map_or(part.end, |(length, _)| part.start + length);
        let (text, tokens) = (&cell.text[part.clone()], cell.tokens(part.clone(), parser.report));
        let mut value = parser.fragment(tokens, cell.place_of(part));
        let written = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_plain = matches!(&value.node, Node::Path(Path { root: Root::Name(_), steps, .. })
            if steps.iter().all(|step| step.key().is_none()));
        if !is_plain {
            let (place, written) = (value.place, Style::Brief.at(Level::Fallback, &value));
            let reference = Node::Reference { definition: self.definitions.len(), written }.at(place);
            self.definitions.push(Definition { head: Head::Heading, place, value });
            value = reference;
        }
        self.bounds.push(bound.map(|(_, relation)| relation));
        self.headings.push(Heading { value, written });
        self.headings.len() - 1
    }
}
