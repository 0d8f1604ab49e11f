//! `the __name__ of the __customer__ of the **Order**`, which names its steps last to first.

use super::cursor::{Context, Parser};
use super::path::dotted;
use super::scan::{along_clause, marked_field, selector, spells};
use crate::input::{MAX_DEPTH, Token};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Expr, Marking, Name, Node, Path, Root};

/// The marked name that `tokens` starts with after any `its` or `the`, how it is marked, and the number of tokens.
fn marked(tokens: &[Token]) -> Option<(Name, Marking, usize)> {
    let its = spells(tokens, "its").unwrap_or(0);
    let start = its + spells(&tokens[its..], "the").unwrap_or(0);
    let (found, marking) = match marked_field(&tokens[start..]) {
        Some(field) => (field, if its == 1 { Marking::Its } else { Marking::Field }),
        None => (selector(&tokens[start..]).filter(|_| its == 0)?, Marking::Selector),
    };
    Some((found.0, marking, start + found.1))
}

/// The number of tokens in the `of` or `in` that `tokens` starts with and the marked name after that.
fn link(tokens: &[Token]) -> Option<usize> {
    let (word, rest) = tokens.split_first()?;
    if word.is("of") || word.is("in") { Some(1 + marked(rest)?.2) } else { None }
}

impl Parser<'_> {
    pub fn english_path(&mut self) -> Option<Expr> {
        let (start, mut steps) = (self.here(), Vec::new());
        let (mut name, mut marking, mut length) = marked(self.rest())?;
        loop {
            steps.extend(dotted(&name).rev());
            self.skip(length);
            if marking != Marking::Selector && link(self.rest()).is_none() && self.eat("of it") {
                marking = Marking::Its;
                break;
            }
            let goes_on =
                link(self.rest()).is_some() && (marking != Marking::Selector || self.goes_on_after_selector());
            let Some(next) = goes_on.then(|| marked(&self.rest()[1..])).flatten() else { break };
            if !self.within_limit(steps.len()) {
                break;
            }
            let is_still_its = marking == Marking::Its && next.1 == Marking::Field;
            (name, marking, length) = (next.0, if is_still_its { marking } else { next.1 }, 1 + next.2);
        }
        steps.reverse();
        Some(Node::Path(Path::new(Root::Name(marking), steps)).at(self.since(start)))
    }

    /// Whether the `of` or `in` here continues the path, and does not belong to `is within ... of` or to a test.
    fn goes_on_after_selector(&self) -> bool {
        match self.context {
            Context::Duration => false,
            Context::Left if self.at("in") => {
                let tails = std::iter::successors(Some(self.rest()), |tail| Some(&tail[link(tail)?..]));
                let after = tails.take(MAX_DEPTH).last().unwrap_or_default();
                along_clause(after).any(|(_, found)| found.is_some_and(Infix::is_test))
            }
            _ => true,
        }
    }
}
