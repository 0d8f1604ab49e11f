//! A decision as a list of rows.

use std::collections::HashSet;

use super::cursor::Parser;
use super::entries::Entry;

use crate::syntax::tree::{Decision, Definition, Outcome, Row};
use crate::syntax::{cells, print};

const EXAMPLE: &str = "`when grams > 500 then 2;` or `otherwise 1;`";

pub const AFTER_OTHERWISE: &str = "no row after `otherwise` is reached; make `otherwise` the last";

impl Parser<'_> {
    pub fn rows(&mut self) -> Option<(Vec<Definition>, Decision)> {
        let (start, (definitions, entries)) = (self.here(), self.entries());
        if entries.is_empty() {
            return self.report.fatal(start, format!("expected a table, or rows such as {EXAMPLE}"));
        }
        let (mut decision, mut names) = (Decision::default(), HashSet::new());
        for entry in entries {
            if entry.name.clone().is_some_and(|name| !names.insert(name)) {
                let name = &self.all()[entry.tokens.start - 2];
                self.report.error(name.place, format!("the name `{name}` is used twice; give each row its own"));
            }
            self.confine(entry.tokens.clone());
            if decision.rows.last().is_some_and(|last| last.is_otherwise) {
                self.report.error(self.here(), AFTER_OTHERWISE);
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
        let value = self.read(result);
        let (written, outcomes) = (print::Style::Source.print(&value), vec![decision.outcomes.len()]);
        decision.outcomes.push(Outcome { operand: cells::operand(value), field: 0, written });
        decision.rows.push(Row { name, address: None, place, is_otherwise, conditions, outcomes });
    }
}
