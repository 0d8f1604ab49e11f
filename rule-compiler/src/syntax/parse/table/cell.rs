//! The grammar of an input cell: lists, comparisons, ranges and conditions.

use std::ops::Range;

use rule_core::grid::Band;
use rule_core::language::Relation;

use super::bare_range::BareRange;
use super::currency::{Currencies, join_thousands};
use super::headings::Column;
use super::numbers::{OddNumber, odd_numbers};
use super::scan::{bracketed, is_end_of_day, on_one_line, split, trimmed};
use crate::diagnostic::excerpt;
use crate::input::{Notation, SheetCell};
use crate::syntax::cells;
use crate::syntax::parse::cursor::Parser;
use crate::syntax::print::Style;
use crate::syntax::tree::{Cell, Comparison, Node};

/// Each operator, before those that it starts with. `None` is "not equal".
const OPERATORS: &[(&str, Option<Relation>)] = &[
    ("<=", Some(Relation::AtMost)),
    (">=", Some(Relation::AtLeast)),
    ("<>", None),
    ("<", Some(Relation::Less)),
    (">", Some(Relation::Greater)),
    ("!=", None),
    ("==", Some(Relation::Equal)),
    ("=", Some(Relation::Equal)),
    ("≤", Some(Relation::AtMost)),
    ("≥", Some(Relation::AtLeast)),
    ("≠", None),
];

fn operator(text: &str) -> Option<(usize, Option<Relation>)> {
    let may_be_one = text.as_bytes().first().is_some_and(|first| matches!(first, b'<' | b'>' | b'!' | b'=' | 0xE2));
    let found = OPERATORS.iter().take_while(|_| may_be_one).find(|(spelling, _)| text.starts_with(spelling));
    found.map(|(spelling, relation)| (spelling.len(), *relation))
}

/// The length of the `and` or `or` at the start of `text`, if it joins two comparisons. The word follows white space.
fn joining(text: &str, [word, symbol]: [&str; 2]) -> Option<usize> {
    let length = match text.strip_prefix([' ', '\n', '\t']) {
        Some(rest) => rest.get(..word.len()).filter(|found| found.eq_ignore_ascii_case(word))?.len() + 1,
        None => text.starts_with(symbol).then_some(symbol.len())?,
    };
    operator(text[length..].trim_start()).map(|_| length)
}

/// What the cells of one table share.
pub struct Shared {
    pub notation: Notation,
    /// Whether `1.250` could be more than a thousand in this file.
    pub point_may_group: bool,
    /// The names by which a path can start from a subject.
    pub subjects: Vec<String>,
    /// Whether a result's type is an `Option`, or may be one.
    pub may_be_optional: bool,
    /// Whether the whole result of a row is a `Vec`.
    pub gives_lists: bool,
    /// Whether the results are the fields of a struct, which may have any type.
    pub has_fields: bool,
    pub bare_ranges: Vec<BareRange>,
    pub currencies: Currencies,
}

/// One cell that is being read.
pub struct CellParser<'r, 't> {
    pub cell: &'r SheetCell,
    pub column: Column,
    /// Its text, with points for its decimal commas, and underscores between the thousands of its amounts.
    pub text: String,
    /// Its text with points for its decimal commas, which reads alike in any notation.
    pub printed: String,
    /// The bands that have been found in it.
    pub bands: Vec<Band>,
    pub table: &'r mut Shared,
    pub odd_numbers: Vec<OddNumber>,
    pub parser: &'r mut Parser<'t>,
}

impl<'r, 't> CellParser<'r, 't> {
    /// `text` is the cell's text, or empty for a cell that a short row lacks.
    pub fn new(
        cell: &'r SheetCell,
        column: Column,
        text: &str,
        table: &'r mut Shared,
        parser: &'r mut Parser<'t>,
    ) -> Self {
        let (mut printed, mut text) = (text.to_owned(), text.to_owned());
        if text.contains(',') {
            join_thousands(&mut text, table.notation);
        }
        let odd_numbers = odd_numbers(&text, table.notation, table.point_may_group && !cell.traits.is_number);
        for OddNumber { range, .. } in odd_numbers.iter().filter(|odd| odd.is_decimal) {
            let pointed = text[range.clone()].replace(',', ".");
            [&mut text, &mut printed].into_iter().for_each(|text| text.replace_range(range.clone(), &pointed));
        }
        Self { cell, column, text, printed, bands: Vec::new(), table, odd_numbers, parser }
    }

    /// A cell under a heading such as `grams >=`, which holds one value or a formula in brackets.
    pub fn bound(mut self, heading: usize, relation: Relation) -> Cell {
        let (whole, operator) = (0..self.text.len(), relation.row().spellings[0]);
        let comparison = if let Some((length, _)) = self::operator(&self.text) {
            let message = format!("the heading already says `{operator}`; remove the `{}`", &self.text[..length]);
            self.refuse(whole, &message)
        } else if matches!(relation, Relation::Less | Relation::AtMost) && is_end_of_day(&self.text) {
            self.any_time(whole)
        } else if let Some(OddNumber { hint, is_decimal: false, .. }) =
            self.odd_number(&whole).filter(|_| !self.text.starts_with('('))
        {
            self.refuse(whole, &hint.clone())
        } else if self.band(whole.clone()).is_some() {
            self.refuse(
                whole,
                &format!("a bound is one number; for a column of bands, remove `{operator}` from its heading"),
            )
        } else if self.text.eq_ignore_ascii_case("null") {
            self.refuse(whole, "`null` is no bound; for none, write `-` or leave the cell empty")
        } else if self.text.starts_with('(') {
            Comparison::Order(relation, cells::operand(self.expression(whole)))
        } else {
            Comparison::Order(relation, self.value(whole, false))
        };
        let (written, parts) = (format!("{operator} {}", self.printed), vec![vec![comparison]]);
        Cell { heading, written, place: self.cell.place, is_negated: false, parts, bands: Vec::new() }
    }

    pub fn input(mut self, heading: usize) -> Cell {
        let (text, whole) = (self.text.clone(), 0..self.text.len());
        let is_not = text.get(..3).is_some_and(|word| word.eq_ignore_ascii_case("not"));
        let negated = is_not.then(|| trimmed(&text, 3..text.len())).filter(|rest| text[rest.clone()].starts_with('('));
        let negated = negated.and_then(|rest| bracketed(&text, rest));
        let list = negated.clone().unwrap_or(whole);
        let (mut parts, mistakes) = (Vec::new(), self.parser.report.count());
        let is_list = text.contains(',') || operator(&text[list.clone()]).is_some() && text.contains(['o', 'O', '|']);
        let separator = |rest: &str| if rest.starts_with(',') { Some(1) } else { joining(rest, ["or", "||"]) };
        let items = if is_list { split(&text, list, separator) } else { vec![list] };
        for part in items.iter().cloned() {
            let is_joined = operator(&text[part.clone()]).is_some() && text[part.clone()].contains(['a', 'A', '&']);
            let comparisons =
                if is_joined { split(&text, part, |rest| joining(rest, ["and", "&&"])) } else { vec![part] };
            parts.push(comparisons.into_iter().map(|part| self.comparison(&text, part, heading)).collect());
            // The rest of the cell may be the other half of the same mistake.
            if self.parser.report.count() > mistakes {
                break;
            }
        }
        if self.parser.report.count() == mistakes {
            self.check_unequal_before_list(&parts, &items);
        }
        if self.parser.report.count() > mistakes {
            parts = vec![vec![Comparison::Holds(self.parser.mistake(self.cell.place))]];
        }
        let written = self.written(if negated.is_some() { &[] } else { &parts });
        Cell { heading, written, place: self.cell.place, is_negated: negated.is_some(), parts, bands: self.bands }
    }

    /// Refuses `!= "DE", "FR"`, where the operator seems to cover the list but does not. `items` locates each part.
    fn check_unequal_before_list(&mut self, parts: &[Vec<Comparison>], items: &[Range<usize>]) {
        let is_unequal = |part: &Vec<_>| matches!(part.last(), Some(Comparison::Unequal(_) | Comparison::NotNull));
        let is_value = |part: &Vec<_>| match part.as_slice() {
            [only] => !matches!(only, Comparison::Order(..) | Comparison::Holds(_)),
            _ => false,
        };
        let Some(first) = parts.windows(2).position(|pair| is_unequal(&pair[0]) && is_value(&pair[1])) else { return };
        let value = |item: &Range<usize>| {
            let item = &self.cell.text[item.clone()];
            item[operator(item).filter(|(_, relation)| relation.is_none()).map_or(0, |(length, _)| length)..].trim()
        };
        let values = match parts[first].len() {
            1 => excerpt(&Vec::from_iter(items[first..].iter().map(value)).join(", "), 60),
            _ => "3, 4".into(),
        };
        let message = format!(
            "an operator tests only the value after it, and not the rest of the list; \
             for none of these values, write `not({values})` as the whole cell"
        );
        self.parser.report.error(self.cell.place_of(items[first].clone()), message);
    }

    /// An input cell's text for printing, which reads alike in any notation. Text with a line break or a tab is quoted.
    fn written(&self, parts: &[Vec<Comparison>]) -> String {
        if let [part] = parts
            && let [Comparison::Equal(only)] = part.as_slice()
            && matches!(only.value.node, Node::Text(_))
            && self.text.contains(['\n', '\t'])
        {
            return Style::Source.print(&only.value);
        }
        let mut written = on_one_line(&self.printed);
        if self.table.notation == Notation::Pipes && self.odd_numbers.is_empty() {
            // In any other notation, the list `1,5` could be a fraction.
            for OddNumber { range, .. } in odd_numbers(&written, Notation::Markdown, false).into_iter().rev() {
                written.replace_range(range.clone(), &written[range].replace(',', ", "));
            }
        }
        written
    }

    fn comparison(&mut self, text: &str, part: Range<usize>, heading: usize) -> Comparison {
        if let Some(band) = self.band(part.clone()) {
            return band;
        }
        let written = &text[part.clone()];
        if let Some((length, relation)) = operator(written) {
            if written.starts_with("=>") || written.starts_with("=<") {
                let message = format!("`{}` is not an operator; write `{}=`", &written[..2], &written[1..2]);
                return self.refuse(part, &message);
            }
            let value = trimmed(text, part.start + length..part.end);
            if matches!(relation, Some(Relation::Less | Relation::AtMost)) && is_end_of_day(&text[value.clone()]) {
                return self.any_time(value);
            }
            let operand = self.operand(value);
            return match (relation, &operand.value.node) {
                (None, Node::Null) => Comparison::NotNull,
                (Some(Relation::Equal), Node::Null) => Comparison::Null,
                (None, _) => Comparison::Unequal(operand),
                (Some(Relation::Equal), _) => Comparison::Equal(operand),
                (Some(relation), _) => Comparison::Order(relation, operand),
            };
        }
        if let Some(range) = self.range(text, part.clone(), heading) {
            return range;
        }
        if written.starts_with('(') {
            return Comparison::Holds(self.expression(part));
        }
        if written.starts_with('[') {
            let message = "square brackets hold a range, as in `[1..10]`; write a list without them, as in `EU, UK`";
            return self.refuse(part, message);
        }
        let operand = self.value(part, false);
        if let Node::Null = operand.value.node { Comparison::Null } else { Comparison::Equal(operand) }
    }

    pub(super) fn refuse(&mut self, part: Range<usize>, message: &str) -> Comparison {
        Comparison::Holds(self.parser.invalid(self.cell.place_of(part), message))
    }
}
