//! Going through the tree, and handing each term to the code for its operator.

use rule_core::language::{Function, Operator, Relation, Requirement};

use super::failure::{in_any_order, in_turn};
use super::fraction::Rounding;
use super::letters::Case;
use super::logic::{Comparison, Logic};
use super::member::is_list;
use super::text::Search;
use super::value::{Rows, Value};
use super::whole::Operand;
use super::{KINDS_DIFFER, Writer, Written};
use crate::fact::FieldColumn;
use crate::sql::terms::{Connective, Known, Operation, SqlType, Term, TermKind, Test, Wanted};

const DEEPEST: usize = 256;
/// An operand may be written several times over, and a named value at each use.
const LARGEST_OPERAND: usize = 256 << 10;
const LARGEST_CONDITION: usize = 64 << 20;
/// The bytes that every term counts as, however short its text.
const LEAST_SIZE: usize = 64;

impl Writer {
    pub fn condition(&mut self, term: &Term) -> Written<Logic> {
        if let Some(rows) = self.joined_column(term)? {
            return self.inside(&rows, |writer| writer.logic(rows.item.clone()));
        }
        self.value(term).and_then(|value| self.logic(value))
    }

    pub fn spend(&mut self, bytes: usize) -> Written<()> {
        self.spent += bytes;
        if self.spent > LARGEST_CONDITION { Err("its SQL would pass the limit of 64 MiB") } else { Ok(()) }
    }

    /// What `write` gives, as one more level of nesting.
    pub fn deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> Written<T>) -> Written<T> {
        self.spend(LEAST_SIZE)?;
        if self.depth == DEEPEST {
            return Err("it nests deeper than the limit of 256 operators, counted through named values");
        }
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        written
    }

    pub fn value(&mut self, term: &Term) -> Written<Value> {
        self.deeper(|writer| writer.value_of_kind(term))
    }

    fn value_of_kind(&mut self, term: &Term) -> Written<Value> {
        match &*term.kind {
            TermKind::Null => Ok(Value::Null),
            TermKind::Known(known) => Ok(known.clone().into()),
            TermKind::Failed(ty) => self.fails_if(true.into()).map(|()| Value::Known(Known::Null(*ty))),
            TermKind::Decided(answer, earlier) => self.value(earlier).map(|_| Value::Known(answer.clone())),
            TermKind::Refused(reason) => Err(reason),
            TermKind::Quoted(written, key, parsed) => Ok(Value::Quoted(written, *key, parsed.clone())),
            TermKind::Row | TermKind::Path(..) => self.reach(term).map(Rows::into_value),
            TermKind::Item(number, _) => {
                self.items.iter().rfind(|(own, _)| own == number).map(|(_, item)| item.clone()).ok_or(KINDS_DIFFER)
            }
            TermKind::Any(each) => self.any(each).map(Value::Truth),
            TermKind::Filtered(each) => self.filtered(each),
            TermKind::Mapped(each) => self.mapped(each),
            TermKind::List(items) => self.operands(items).map(Value::List),
            TermKind::Junction(connective, parts) => self.junction(*connective, parts, false),
            TermKind::Unordered(connective, parts) => self.junction(*connective, parts, true),
            TermKind::Operation(Operation::Not, parts) if parts.len() == 1 => {
                self.condition(&parts[0]).map(|logic| Value::Truth(logic.negated()))
            }
            TermKind::Operation(operation, parts) => self.operation(*operation, parts),
            TermKind::Test(test, operands) => self.test(*test, operands).map(Value::Truth),
            TermKind::Within(subject, inner, is_filter) => self.within(subject, inner, *is_filter),
            TermKind::Given(value, wanted) => self.given(value, *wanted),
            // A struct counts only as being there, and for the failures of its fields.
            TermKind::Record(fields) => {
                self.refuse_open_fields(fields.iter().map(|(_, field)| field))?;
                fields.iter().try_for_each(|(_, field)| self.value(field).map(drop)).map(|()| Value::Truth(true.into()))
            }
            TermKind::Among(field, others) => {
                // A whole struct, as opposed to another field, is open only where the chosen field is too.
                self.refuse_open_fields(others.iter().filter(|other| {
                    !matches!(*other.kind, TermKind::Given(_, Wanted { sql_type: SqlType::Record, .. }))
                }))?;
                self.note_failures(others).and_then(|()| self.value(field))
            }
            TermKind::Decision(decision) => self.decided(decision),
        }
    }

    /// Keeps the safeguards of `terms`, whose values are not needed.
    pub fn note_failures(&mut self, terms: &[Term]) -> Written<()> {
        let outer = std::mem::replace(&mut self.is_for_failures, true);
        terms.iter().try_for_each(|term| self.value(term).map(drop))?;
        self.is_for_failures = outer;
        Ok(())
    }

    fn operands(&mut self, terms: &[Term]) -> Written<Vec<Value>> {
        terms.iter().map(|term| self.value(term).and_then(bounded)).collect()
    }

    /// The one row of another table that `term` is a column of, if it is. A test of that is written as `EXISTS`, which
    /// an engine can answer from an index on the column.
    fn joined_column(&mut self, term: &Term) -> Written<Option<Rows>> {
        let TermKind::Path(_, column, _) = &*term.kind else { return Ok(None) };
        // Following a path that can fail would add its safeguard.
        if !column.steps.iter().any(|step| matches!(step.storage, FieldColumn::Joined(_))) || term.may_fail {
            return Ok(None);
        }
        Ok(Some(self.reach(term)?).filter(|rows| !rows.is_list() && matches!(rows.item, Value::Column(..))))
    }

    fn junction(&mut self, connective: Connective, parts: &[Term], is_unordered: bool) -> Written<Value> {
        if let Connective::Fallback | Connective::If = connective {
            let values = parts.iter().map(|part| self.with_safeguard(|writer| writer.value(part).and_then(bounded)));
            let values = values.collect::<Written<Vec<_>>>()?;
            let may_be_unknown = parts.first().is_some_and(|condition| condition.may_be_null);
            return if connective == Connective::If {
                self.conditional(values, may_be_unknown)
            } else {
                self.fallback(values)
            };
        }
        let parts = parts.iter().map(|part| self.with_safeguard(|writer| writer.condition(part)));
        let parts = parts.collect::<Written<Vec<_>>>()?;
        let ends = |part: &Logic| match connective {
            Connective::And => part.clone().negated(),
            Connective::Or => part.clone(),
            _ => false.into(),
        };
        self.keep_safeguard(if is_unordered { in_any_order(&parts, &ends) } else { in_turn(&parts, &ends) })?;
        let parts = parts.into_iter().map(|(part, _)| part);
        Ok(Value::Truth(match connective {
            Connective::Xor => parts.fold(false.into(), |odd, part| self.same(odd, part).negated()),
            _ => Logic::joined(connective == Connective::And, parts),
        }))
    }

    fn test(&mut self, test: Test, operands: &[Term]) -> Written<Logic> {
        let outer = std::mem::replace(&mut self.words, test.words);
        let mut logic = match self.test_in_join(test, operands)? {
            Some(logic) => logic,
            None => {
                self.operands(operands).and_then(|values| self.relation(test.relation, &values, test.ignores_case))?
            }
        };
        self.spend(logic.size())?;
        self.words = outer;
        if test.two_valued {
            logic = logic.or_else(false);
        }
        Ok(if test.negated { logic.negated() } else { logic })
    }

    /// A test of one column of another table against known values, if it is unknown wherever that column is null.
    fn test_in_join(&mut self, test: Test, operands: &[Term]) -> Written<Option<Logic>> {
        let is_known = |term: &Term| matches!(*term.kind, TermKind::Known(_) | TermKind::Quoted(..));
        let is_fixed = |term: &Term| match &*term.kind {
            TermKind::List(items) => items.iter().all(is_known),
            _ => is_known(term),
        };
        let mut others = operands.iter().enumerate().filter(|(_, operand)| !is_fixed(operand));
        let (Some((index, column)), None) = (others.next(), others.next()) else { return Ok(None) };
        let is_strict = operands.len() == 2 || operands.len() > 2 && index == 0;
        let Some(rows) = self.joined_column(column)?.filter(|_| is_strict) else { return Ok(None) };
        let mut values = self.operands(operands)?;
        values[index] = rows.item.clone();
        self.inside(&rows, |writer| writer.relation(test.relation, &values, test.ignores_case)).map(Some)
    }

    fn relation(&mut self, relation: Relation, operands: &[Value], folds: bool) -> Written<Logic> {
        use Relation::*;
        let dialect = self.dialect;
        match (relation, operands) {
            (Equal, [left, right]) => self.equal(left, right, folds),
            (Greater, [left, right]) => self.compare(left, Comparison::Greater, right),
            (AtLeast, [left, right]) => self.compare(left, Comparison::AtLeast, right),
            (Less, [left, right]) => self.compare(left, Comparison::Less, right),
            (AtMost, [left, right]) => self.compare(left, Comparison::AtMost, right),
            (Between | InClosedRange, [value, low, high]) => self.between(value, low, Comparison::AtMost, high),
            (InRange, [value, low, high]) => self.between(value, low, Comparison::Less, high),
            (EitherIn, [list, item]) if is_list(list) => self.member(item, list, folds),
            (In | EitherIn, [item, list]) => self.member(item, list, folds),
            (Contains, [whole, part]) => self.contains(whole, part, folds),
            (StartsWith, [whole, part]) => self.search(Search::Start, whole, part, folds),
            (EndsWith, [whole, part]) => self.search(Search::End, whole, part, folds),
            (ContainsAny, [list, wanted]) => self.has(list, false, wanted, folds),
            (ContainsAll, [list, wanted]) => self.has(list, true, wanted, folds),
            (IsNull, [value]) => Ok(value.absence(dialect)),
            (HasNull, [Value::Rows(rows)]) => Ok(rows.subquery.exists(rows.item.absence(dialect))),
            (IsEmpty, [Value::Rows(rows)]) => Ok(rows.subquery.exists(true.into()).negated()),
            (IsEmpty, [text]) => {
                Ok(Logic::any([text.absence(dialect), self.equal(text, &Value::Quoted("", 0, None), false)?]))
            }
            (IsNumeric | IsInteger | IsDecimal, [value]) => {
                let is_of_kind = match value.sql_type() {
                    Some(SqlType::Integer(..)) => relation != IsDecimal,
                    Some(SqlType::Decimal | SqlType::Float { .. }) => relation != IsInteger,
                    _ => false,
                };
                Ok(Logic::all([is_of_kind.into(), value.presence(dialect)]))
            }
            (InPast, [point, now]) => self.compare_with_now(point, Comparison::Less, now),
            (InFuture, [point, now]) => self.compare_with_now(point, Comparison::Greater, now),
            (_, [point, span, origin]) if relation.requirement() == Some(Requirement::Age) => {
                self.measure(relation, [point, span, origin])
            }
            _ => Err(KINDS_DIFFER),
        }
    }

    fn operation(&mut self, operation: Operation, parts: &[Term]) -> Written<Value> {
        match (operation, self.operands(parts)?.as_slice()) {
            (Operation::Index { ignores_case }, [collection, key]) => self.look_up(collection, key, ignores_case),
            (Operation::Negate, [value]) => self.signed(value, false),
            (Operation::Arithmetic { operator, zero_gives_zero }, [left, right]) => match operator {
                Operator::Power | Operator::WholePower => self.power(left, right, operator == Operator::WholePower),
                Operator::Add => self.arithmetic(Operator::Plus, left, right, zero_gives_zero),
                Operator::StrictTimes => self.arithmetic(Operator::Times, left, right, zero_gives_zero),
                _ => self.arithmetic(operator, left, right, zero_gives_zero),
            },
            (Operation::Call(function), operands) => self.call(function, operands),
            _ => Err(KINDS_DIFFER),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Value]) -> Written<Value> {
        use Function::*;
        Ok(match (function, arguments) {
            (_, [Value::Rows(rows)]) => self.of_list(function, rows)?,
            (Abs, [value]) => self.signed(value, true)?,
            (Floor, [value]) => self.rounded(value, Rounding::Down)?,
            (Ceil, [value]) => self.rounded(value, Rounding::Up)?,
            (Round, [value]) => self.rounded(value, Rounding::Nearest)?,
            (RoundTo, [value, places]) => self.rounded_to(value, places)?,
            (Sqrt, [value]) => self.square_root(value)?,
            (Min | Max, [first, rest @ ..]) => {
                let side = if function == Min { Comparison::Less } else { Comparison::Greater };
                rest.iter().cloned().try_fold(first.clone(), |best, next| bounded(self.extreme(best, side, next)?))?
            }
            (Clamp, [value, low, high]) => {
                let raised = self.extreme(value.clone(), Comparison::Greater, low.clone())?;
                self.extreme(raised, Comparison::Less, high.clone())?
            }
            (Length, [text]) => self.length(text)?.into(),
            (Lower, [text]) => Value::Cased(self.text(text)?, Case::Lower),
            (Upper, [text]) => Value::Cased(self.text(text)?, Case::Upper),
            (Trim, [text]) => self.trimmed(text)?,
            (Substr | SubstrFrom, [text, from, to @ ..]) => {
                let (from, to) = (self.exact(from)?.count(), to.first().map(|to| self.exact(to)).transpose()?);
                self.substring(text, &from, to.map(|to| to.count()).as_ref())?
            }
            (Left, [text, count]) => {
                let to = self.exact(count)?.count();
                self.substring(text, &0.whole(self.dialect), Some(&to))?
            }
            (Right, [text, count]) => {
                let from = self.length(text)?.minus(&self.exact(count)?.count());
                self.substring(text, &from, None)?
            }
            (IndexOf, [whole, part]) => self.index_of(whole, part)?.into(),
            (LastIndexOf, [whole, part]) => self.last_index_of(whole, part)?.into(),
            (ToBool, [value]) => Value::Truth(match value.sql_type() {
                Some(SqlType::Boolean) => self.logic(value.clone())?,
                Some(SqlType::Text) => self.equal(value, &Value::Quoted("true", 0, None), false)?,
                _ => self.equal(value, &Value::Known(Known::Integer(0)), false)?.negated(),
            }),
            (ToInteger, [value]) => self.truncated(value)?,
            (ToDecimal, [value]) => Value::Exact(self.converted(value)?.as_decimal(), None),
            (ToString, [value]) => Value::Text(self.printed(value)?),
            (YearsBetween, [from, to]) => self.steps(12, from, to)?,
            (MonthsBetween, [from, to]) => self.steps(1, from, to)?,
            (DaysBetween, [from, to]) => self.steps(0, from, to)?,
            (InZone, [instant, zone]) => self.in_zone(instant, zone)?,
            (Age, [born, now]) => self.age(born, now)?,
            (Date, [point]) => self.of_time(ToDateOnly, point)?,
            (_, [point]) => self.of_time(function, point)?,
            _ => return Err(KINDS_DIFFER),
        })
    }
}

pub fn bounded(operand: Value) -> Written<Value> {
    let fits = operand.size() <= LARGEST_OPERAND;
    if fits { Ok(operand) } else { Err("the SQL of one operand would pass the limit of 256 KiB") }
}
