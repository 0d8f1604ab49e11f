//! Tokens that parse one way but may be meant another way. Each is the error `ambiguous`, unless that is allowed.

use super::cursor::Parser;
use super::scan::outermost;
use crate::input::{Spacing, Token};
use crate::syntax::print;
use crate::syntax::tree::{Expr, Node, Temporal, Unit};

fn whole_digits(token: &Token) -> Option<usize> {
    let whole = token.text.split('.').next().filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()));
    whole.filter(|_| token.is_number()).map(str::len)
}

impl Parser<'_> {
    /// Notes `price * 15% - fee`, when the parser is at the `%`.
    pub fn note_ambiguous_percent(&mut self) {
        let (Some(number), [percent, minus, next, ..]) = (self.previous(), self.rest()) else { return };
        // `7 % -2` is how a remainder is written.
        let is_remainder = percent.spacing() == Spacing::Apart && next.spacing() == Spacing::Glued;
        if percent.is("%") && minus.is("-") && whole_digits(number).is_some() && !is_remainder {
            let words = format!(
                "`{number}% - …` is the remainder of dividing by a negative number, and no percentage\n\
                 for a percentage write `{number} percent - …`, and for the remainder `{number} % (-…)`"
            );
            self.report.ambiguity(number.place, words);
        }
    }

    /// Notes `due --5d`, given the `operand` after the first sign. Before a number, as in `n --1`, two signs are fine.
    pub fn note_ambiguous_doubled_sign(&mut self, operand: &Expr) {
        let Node::Negate(length) = &operand.node else { return };
        if let Node::Temporal { value: Temporal::Duration(..), .. } | Node::Scaled(_, Unit::Time(..), _) = length.node {
            let length = print::short(length);
            let words = format!(
                "`--{length}` has two signs, which cancel out\nto go back write `- {length}`, and to go forward `+ {length}`"
            );
            self.report.ambiguity(operand.place, words);
        }
    }

    /// Notes `10,000` in the bracket from `start` to here, if the bracket has at least `least` commas.
    pub fn note_ambiguous_thousands(&mut self, start: usize, least: usize) {
        let Some(tokens) = self.all().get(start + 1..self.position().saturating_sub(1)) else { return };
        let commas = Vec::from_iter(outermost(tokens).filter(|&at| tokens[at].is(",") && at + 1 < tokens.len()));
        let line = |Token { place, .. }: &Token| place.position.map_or_else(|| place.first.start().line, |at| at.line);
        let is_spaced =
            |&at: &usize| tokens[at + 1].spacing() == Spacing::Apart && line(&tokens[at]) == line(&tokens[at + 1]);
        let splits_number = |&at: &usize| match (&tokens[..at], &tokens[at + 1]) {
            ([.., before], after) if !before.text.contains('.') => {
                matches!((whole_digits(before), whole_digits(after)), (Some(1..=3), Some(3)))
                    && (after.spacing() == Spacing::Glued || after.text.starts_with("000"))
            }
            _ => false,
        };
        let suspects = Vec::from_iter(commas.iter().copied().filter(splits_number));
        // In `[10,100,200]` no comma has a space, so none stands out.
        let stands_out = !suspects.is_empty() && commas.iter().any(is_spaced);
        let suspect = suspects.iter().find(|&at| stands_out || tokens[at + 1].text.starts_with("000"));
        let Some(&first) = suspect.filter(|_| commas.len() >= least) else { return };
        let count = (first..).step_by(2).take_while(|at| suspects.binary_search(at).is_ok()).take(12).count();
        let groups = Vec::from_iter(tokens[first - 1..].iter().step_by(2).take(count + 1).map(Token::to_string));
        let apart = groups.iter().map(|group| {
            Some(group.trim_start_matches('0')).filter(|rest| rest.starts_with(char::is_numeric)).unwrap_or("0")
        });
        let words = format!(
            "`{}` is {} numbers here, as a comma does not group digits\nfor one number write `{}`, and for several `{}`",
            groups.join(","),
            groups.len(),
            groups.concat(),
            Vec::from_iter(apart).join(", "),
        );
        self.report.ambiguity(tokens[first - 1].place, words);
    }
}
