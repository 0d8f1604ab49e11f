//! Going through the tree, and handing each term to the code for its operator.

use rule_core::language::{Function, Operator, Relation, Requirement};

use super::failure::{in_any_order, in_turn};
use super::fraction::Rounding;
use super::letters::Case;
use super::logic::{Comparison, Logic};
use super::member::is_list;
use super::redacted::{SHOWS_ARGUMENT, SHOWS_LENGTH};
use super::text::Search;
use super::value::Value;
use super::whole::Operand;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Dialect;
use crate::sql::terms::{Column, Connective, Known, Operation, SqlType, Term, TermKind, Test};

const DEEPEST: usize = 256;
/// An operand may be written several times over, and a named value at each use.
const LARGEST_OPERAND: usize = 256 << 10;
const LARGEST_CONDITION: usize = 64 << 20;
/// The bytes that every term counts as, however short its text.
const LEAST_SIZE: usize = 64;

impl Writer {
    pub fn condition(&mut self, term: &Term) -> Written<Logic> {
        self.value(term).and_then(|value| self.logic(value))
    }

    pub fn spend(&mut self, bytes: usize) -> Written<()> {
        self.spent += bytes;
        if self.spent > LARGEST_CONDITION { Err("its SQL would pass the limit of 64 MiB") } else { Ok(()) }
    }

    fn value(&mut self, term: &Term) -> Written<Value> {
        self.spend(LEAST_SIZE)?;
        if self.depth == DEEPEST {
            return Err("it nests deeper than the limit of 256 operators, counted through named values");
        }
        self.depth += 1;
        let value = match &*term.kind {
            TermKind::Null => Ok(Value::Null),
            TermKind::Known(known) => Ok(known.clone().into()),
            TermKind::Failed(ty) => self.fails_if(true.into()).map(|()| Value::Known(Known::Null(*ty))),
            TermKind::Decided(answer, earlier) => self.value(earlier).map(|_| Value::Known(answer.clone())),
            TermKind::EachOfRedacted => Err(SHOWS_LENGTH),
            TermKind::RedactedArgument => Err(SHOWS_ARGUMENT),
            TermKind::Quoted(written, key, parsed) => Ok(Value::Quoted(written, *key, parsed.clone())),
            TermKind::Column(column, ty) => self.column(column, *ty),
            TermKind::List(items) => self.operands(items).map(Value::List),
            TermKind::Junction(connective, parts) => self.junction(*connective, parts, false),
            TermKind::Unordered(connective, parts) => self.junction(*connective, parts, true),
            TermKind::Operation(Operation::Not, parts) if parts.len() == 1 => {
                self.condition(&parts[0]).map(|logic| Value::Truth(logic.negated()))
            }
            TermKind::Operation(operation, parts) => self.operation(*operation, parts),
            TermKind::Test(test, operands) => self.test(*test, operands).map(Value::Truth),
            TermKind::Within(column, inner) => self.within(column, inner).map(Value::Truth),
        };
        self.depth -= 1;
        value
    }

    fn operands(&mut self, terms: &[Term]) -> Written<Vec<Value>> {
        terms.iter().map(|term| self.value(term).and_then(bounded)).collect()
    }

    fn column(&mut self, column: &Column, ty: SqlType) -> Written<Value> {
        if column.is_missing {
            return Err("no column holds the value of a field that is marked `#[sqlx(skip)]` or `#[sqlx(json)]`; \
                        if one does, name it with `#[rule(column = \"...\")]`");
        }
        let (path, dialect) = ([self.prefix.as_slice(), &column.names].concat(), self.dialect);
        let text = match (path.as_slice(), ty, dialect) {
            ([first, rest @ ..], _, Dialect::Spark) => {
                rest.iter().fold(self.draft.column(first), |text, name| format!("{text}.{}", dialect.name(name)))
            }
            // To PostgreSQL a row `IS NULL` if all its columns are, but `IS NOT NULL` only if none is null.
            ([table], SqlType::Record, Dialect::Postgres) => {
                format!("NULLIF(({}.*) IS NULL, TRUE)", dialect.name(table))
            }
            ([table], SqlType::Record, _) => format!("{}._rowid_", dialect.name(table)),
            ([_, _], SqlType::Record, _) => return Err("a joined table cannot hold a struct"),
            ([name], ..) => self.draft.column(name),
            ([table, name], ..) => format!("{}.{}", dialect.name(table), dialect.name(name)),
            _ => return Err("a path there is a column, or a joined table and its column, and this one is longer"),
        };
        Ok(Value::Column(text, ty))
    }

    fn within(&mut self, column: &Column, inner: &Term) -> Written<Logic> {
        let is_there = match column.is_optional || column.is_missing {
            true => self.column(column, SqlType::Record)?.presence(self.dialect),
            false => true.into(),
        };
        let outer = self.prefix.len();
        self.prefix.extend(&column.names);
        let (logic, safeguard) = self.with_safeguard(|writer| writer.condition(inner))?;
        self.prefix.truncate(outer);
        self.keep_safeguard(Logic::any([is_there.clone().negated(), safeguard]))?;
        Ok(logic.provided(is_there))
    }

    fn junction(&mut self, connective: Connective, parts: &[Term], is_unordered: bool) -> Written<Value> {
        if let Connective::Fallback | Connective::If = connective {
            let values = parts.iter().map(|part| self.with_safeguard(|writer| writer.value(part).and_then(bounded)));
            let values = values.collect::<Written<Vec<_>>>()?;
            return if connective == Connective::If { self.conditional(values) } else { self.fallback(values) };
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
        let operands = self.operands(operands)?;
        let mut logic = self.relation(test.relation, &operands, test.ignores_case)?;
        self.spend(logic.size())?;
        self.words = outer;
        if test.two_valued {
            logic = logic.or_else(false);
        }
        Ok(if test.negated { logic.negated() } else { logic })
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
            (Contains | EitherIn, [list, item]) if is_list(list) => self.member(item, list, folds),
            (In | EitherIn, [item, list]) => self.member(item, list, folds),
            (Contains, [whole, part]) => self.search(Search::Anywhere, whole, part, folds),
            (StartsWith, [whole, part]) => self.search(Search::Start, whole, part, folds),
            (EndsWith, [whole, part]) => self.search(Search::End, whole, part, folds),
            (ContainsAny, [list, wanted]) => self.has(list, false, wanted, folds),
            (ContainsAll, [list, wanted]) => self.has(list, true, wanted, folds),
            (IsNull, [value]) => Ok(value.absence(dialect)),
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

fn bounded(operand: Value) -> Written<Value> {
    let fits = operand.size() <= LARGEST_OPERAND;
    if fits { Ok(operand) } else { Err("the SQL of one operand would pass the limit of 256 KiB") }
}
