//! A decision as a list of rows.

use std::ops::Range;

use super::cursor::Parser;
use super::entries::Entry;
use super::scan::tree_length;
use crate::syntax::tree::{Constructor, Decision, Definition, Expr, Name, Node, Outcome, Row};
use crate::syntax::{cells, print};

const EXAMPLE: &str = "`when grams > 500 then 2;` or `otherwise 1;`";

impl Parser<'_> {
    pub fn rows(&mut self) -> Option<(Vec<Definition>, Decision)> {
        let (start, (definitions, entries)) = (self.here(), self.entries("row"));
        if entries.is_empty() {
            return self.report.fatal(start, format!("expected a table, or rows such as {EXAMPLE}"));
        }
        let mut decision = Decision::default();
        for entry in entries {
            self.confine(entry.tokens.clone());
            if decision.rows.last().is_some_and(|last| last.is_otherwise) {
                self.report.error(self.here(), "no row after `otherwise` is reached; make `otherwise` the last");
            }
            self.row(entry, &mut decision);
        }
        Some((definitions, decision))
    }

    fn row(&mut self, Entry { name, tokens: range }: Entry, decision: &mut Decision) {
        let (tokens, is_otherwise, mut conditions) = (self.all(), self.at("otherwise"), Vec::new());
        let place =
            range.start.checked_sub(2).filter(|_| name.is_some()).map_or(self.here(), |name| tokens[name].place);
        if self.at("else") || self.at("if") {
            let (word, right) = (&tokens[range.start], if self.at("if") { "when" } else { "otherwise" });
            return self.report.error(word.place, format!("a row starts with `{right}`, not `{word}`: {EXAMPLE}"));
        }
        if !is_otherwise && !self.at("when") {
            self.expected(&format!("a row, as in {EXAMPLE}"));
            return;
        }
        let mut result = range.start + 1..range.end;
        if !is_otherwise {
            // Each `if` in the condition has a `then` of its own.
            let mut open = 0;
            let is_rows_then = |&index: &usize| {
                open += if tokens[index].is("if") { 1 } else { -1 };
                open < 0
            };
            let Some(then) = self.keywords(result.clone(), &["if", "then"]).into_iter().find(is_rows_then) else {
                return self.report.error(self.ahead(range.len()), format!("this row has no `then`; write {EXAMPLE}"));
            };
            conditions.push(decision.conditions.len());
            decision.conditions.push(self.read(result.start..then));
            result.start = then + 1;
        }
        let keywords = self.keywords(result.clone(), &["when", "otherwise"]);
        if let Some(next) = keywords.into_iter().find(|next| *next > result.start) {
            return self.missing_semicolon(next, "row");
        }
        let Some((constructor, values)) = self.result(result) else { return };
        let is_alike = |other: &Constructor| {
            other.path.as_ref().map(|path| &path.written) == constructor.path.as_ref().map(|path| &path.written)
                && other.fields.len() == constructor.fields.len()
                && other.fields.iter().all(|field| constructor.fields.iter().any(|given| given.text == field.text))
        };
        let number = decision.constructors.iter().position(is_alike).unwrap_or(decision.constructors.len());
        let fields = &decision.constructors.get(number).unwrap_or(&constructor).fields;
        let mut outcomes = vec![0; values.len()];
        for (index, value) in values.into_iter().enumerate() {
            let field = fields.iter().position(|field| field.text == constructor.fields[index].text).unwrap_or(0);
            outcomes[field] = decision.outcomes.len();
            let written = print::Style::Source.print(&value);
            decision.outcomes.push(Outcome { operand: cells::operand(value), constructor: number, field, written });
        }
        decision.constructors.extend((number == decision.constructors.len()).then_some(constructor));
        decision.rows.push(Row { name, place, is_otherwise, conditions, constructor: number, outcomes });
    }

    /// Parses a row's result: one value, or a struct and the values of its fields.
    fn result(&mut self, range: Range<usize>) -> Option<(Constructor, Vec<Expr>)> {
        self.confine(range.clone());
        let path = self.rest().iter().take_while(|token| token.is_word() || token.is("::")).count();
        if path == 0 || !self.is_ahead(path, "{") {
            return Some((Constructor::default(), vec![self.read(range)]));
        }
        let (tokens, inside) = (self.all(), range.start + path + 1);
        let end = range.start + path + tree_length(&self.rest()[path..]);
        if end < range.end {
            return self.report.fatal(tokens[end].place, "a row ends after its struct; add `;`");
        }
        self.confine(range.start..range.start + path);
        let Node::Variant(path) = self.variant().node else { return None };
        let (mut fields, mut values) = (Vec::<Name>::new(), Vec::new());
        for Range { start, end } in self.split(inside..end - 1, ",") {
            let (name, value) = match &tokens[start..end] {
                [name] if name.is_word() => (name, start..end),
                [name, colon, ..] if name.is_word() && colon.is(":") => (name, start + 2..end),
                _ => {
                    let message = "expected `field: value`, as in `Rate { cents: 450 }`";
                    return self.report.fatal(tokens[start].place, message);
                }
            };
            let text = name.name().to_owned();
            if fields.iter().any(|field| field.text == text) {
                return self.report.fatal(name.place, format!("the field `{text}` is given twice; remove one"));
            }
            fields.push(Name { text, place: name.place });
            values.push(self.read(value));
        }
        Some((Constructor { path: Some(path), fields }, values))
    }
}
