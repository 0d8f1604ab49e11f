//! Comparisons and the other tests.

use rule_core::question::{Ask, Class, NEGATED, Question};

use super::{Asker, Operand, Words, question};
use crate::syntax::print::{self, Level, Style};
use crate::syntax::tree::{Expr, Firmness, Relation, Test};

/// The words of `test`, about its first operand and the one at `second`.
fn words(test: &Test, second: usize) -> Words {
    let template = print::template(test);
    let mut pieces = template.split("{}");
    let mut words = Words::default();
    words[0] = pieces.next().unwrap_or_default().into();
    for (place, (operand, following)) in test.operands.iter().zip(pieces).enumerate() {
        let (own, next) = match place {
            0 if second == 0 => (1, 4),
            0 => (1, 2),
            _ if place < second => (2, 2),
            _ if place == second => (3, 4),
            _ => (4, 4),
        };
        words[own] += &Style::Brief.at(Level::Fallback, operand);
        words[next] += following;
    }
    words
}

/// The same, when only the operand at `place` is asked about.
fn words_of(test: &Test, place: usize) -> Words {
    let [before, left, middle, right, after] = words(test, place);
    if place == 0 {
        return [before, left, middle, right, after];
    }
    [before + &left + &middle, right, String::new(), String::new(), after]
}

impl Asker<'_> {
    pub(super) fn test(&mut self, expr: &Expr, test: &Test) {
        use Relation::*;
        let asks: &[Ask] = match (test.relation, test.operands.len()) {
            (Equal, _) => &[Ask::Equal],
            (Greater | AtLeast | Less | AtMost, _) => &[Ask::Order],
            (Between | InRange | InClosedRange, _) => &[Ask::Order, Ask::Order],
            (In, _) => &[Ask::Member],
            (EitherIn, _) => &[Ask::EitherIn],
            (Contains, _) => &[Ask::Contains],
            (ContainsAny | ContainsAll, _) => &[Ask::Overlap],
            (Within | Older | Younger, 2) | (InLast | InNext, _) => &[Ask::Age],
            (Within | Older | Younger, _) => &[Ask::AgeAt, Ask::Origin],
            (HasNull, _) => return self.of_one(Ask::Items, test),
            (IsEmpty, _) => return self.of_one(Ask::Length, test),
            (InPast | InFuture, _) => return self.of_one(Ask::Moment, test),
            (StartsWith | EndsWith | Matches | MatchesWhole | Valid(_), _) => {
                for (place, operand) in test.operands.iter().enumerate() {
                    self.required(Class::Text, operand, || words_of(test, place));
                }
                return;
            }
            (IsNull, _) => return test.operands.iter().for_each(|operand| _ = self.tested_for_null(operand)),
            (IsNumeric | IsInteger | IsDecimal | Satisfies, _) => &[],
        };
        let mut values = self.sides(&test.operands);
        for (value, operand) in values.iter_mut().zip(&test.operands) {
            if test.relation == Equal && operand.firmness() == Firmness::Nulls {
                *value = self.any_list();
            }
        }
        for (second, ask) in (1..values.len()).zip(asks) {
            let pair = [values[0], values[second]];
            // A struct compares with nothing, so one side is enough to tell.
            let needed = if matches!(ask, Ask::Equal | Ask::Order) { 1 } else { 2 };
            if pair.iter().filter(|operand| operand.is_known()).count() >= needed {
                let asked = Question { flags: if test.negated { NEGATED } else { 0 }, ..question(*ask, pair) };
                self.put(asked, pair[0].depth.max(pair[1].depth), Some(expr.place), || words(test, second));
            }
        }
    }

    fn of_one(&mut self, ask: Ask, test: &Test) {
        for operand in &test.operands {
            let value = self.value(operand);
            self.about(ask, value, operand.place, || words(test, 0));
        }
    }

    /// The operands, of which the others are read beside the firmest.
    fn sides(&mut self, operands: &[Expr]) -> Vec<Operand> {
        let firmest = Expr::firmest(operands.iter());
        let Some(anchor) = operands.get(firmest) else { return Vec::new() };
        let anchor = self.value(anchor);
        let side = |(place, operand): (usize, &Expr)| match operand.firmness() {
            _ if place == firmest => anchor,
            Firmness::Null | Firmness::Nulls => self.unknown(),
            _ => self.beside(operand, anchor),
        };
        operands.iter().enumerate().map(side).collect()
    }
}
