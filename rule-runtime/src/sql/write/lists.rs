//! The lists on the row's side: their loops, their tests and their totals.

use rule_core::language::{Function, Operator};

use super::logic::Logic;
use super::real::Real;
use super::ticks::Ticks;
use super::value::{Count, Rows, Value};
use super::whole::{MOST_ITEMS, Whole, Width};
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::terms::{Each, SqlType, Term};

const OF_QUOTIENTS: &str = "it cannot total or rank quotients exactly if their divisors differ; round each of them";

impl Writer {
    /// The list of a loop, and what `write` makes of its body. No row is selected on which any item fails.
    fn for_items<T>(&mut self, each: &Each, write: fn(&mut Self, &Term) -> Written<T>) -> Written<(Rows, T)> {
        let rows = Some(self.reach(&each.list)?).filter(Rows::is_list).ok_or(KINDS_DIFFER)?;
        self.items.push((each.item, rows.item.clone()));
        let (body, safeguard) = self.with_safeguard(|writer| write(writer, &each.body))?;
        self.items.pop();
        self.keep_safeguard(rows.subquery.exists(safeguard.or_else(false).negated()).negated())?;
        Ok((rows, body))
    }

    pub fn any(&mut self, each: &Each) -> Written<Logic> {
        let (rows, holds) = self.for_items(each, Self::condition)?;
        let may_hold = if each.body.may_be_null { holds.clone().or_else(true) } else { holds.clone() };
        let is_ruled_out = Logic::all([rows.presence(self.dialect), rows.subquery.exists(may_hold).negated()]);
        let any = Logic::split(rows.subquery.exists(holds), is_ruled_out);
        self.spend(any.size()).map(|()| any)
    }

    pub fn filtered(&mut self, each: &Each) -> Written<Value> {
        let (mut rows, holds) = self.for_items(each, Self::condition)?;
        rows.subquery.keep(holds);
        Ok(rows.into_value())
    }

    pub fn mapped(&mut self, each: &Each) -> Written<Value> {
        self.for_items(each, Self::value).map(|(rows, item)| Rows { item, ..rows }.into_value())
    }

    /// Whether `test` is true for some item. The answer is unknown where the list is null or `is_known` is false.
    pub fn has_item(&self, rows: &Rows, test: Logic, is_known: Logic) -> Logic {
        let found = rows.subquery.exists(test);
        Logic::split(found.clone(), Logic::all([is_known, rows.presence(self.dialect), found.negated()]))
    }

    /// `list ?? []`.
    pub fn or_empty(rows: &Rows) -> Value {
        Rows { count: Count::List(true.into()), ..rows.clone() }.into_value()
    }

    /// A function of one list. It is null where the list is.
    pub fn of_list(&mut self, function: Function, rows: &Rows) -> Written<Value> {
        let (dialect, rows) = (self.dialect, &Rows { subquery: rows.subquery.without_repeats(), ..rows.clone() });
        let count =
            |condition| Value::from(Whole::atom(dialect, rows.subquery.count(condition), MOST_ITEMS, Width::Any));
        let value = match function {
            Function::Length => count(true.into()),
            Function::Count => count(rows.item.presence(dialect)),
            Function::Sum => self.total(rows)?,
            Function::Avg => {
                let (total, count) = (self.total(rows)?, count(rows.item.presence(dialect)));
                // The quotient is null for an empty list, which is here no failure.
                return Ok(self.with_safeguard(|writer| writer.arithmetic(Operator::Divide, &total, &count, false))?.0);
            }
            Function::Least | Function::Greatest => return self.extreme_item(rows, function == Function::Least),
            _ => return Err(KINDS_DIFFER),
        };
        self.choose(vec![(rows.presence(dialect), value)])
    }

    fn total(&mut self, rows: &Rows) -> Written<Value> {
        let spare = self.draft.alias();
        let sum = |item: &str| format!("COALESCE({}, 0)", rows.subquery.aggregate("SUM", item, spare));
        match self.lift(&rows.item)? {
            Value::Exact(number, _) => {
                Ok(Value::Exact(number.of_numerators(|numerator| numerator.total(sum)).ok_or(OF_QUOTIENTS)?, None))
            }
            Value::Real(number) => {
                let total = format!("CAST({} AS {})", sum(&number.text), self.syntax.double);
                Ok(Value::Real(Real::new(self.dialect, total)))
            }
            _ => Err("it adds up only numbers; keep an integer, and write its unit, as in `sum(minutes) minutes`"),
        }
    }

    fn extreme_item(&mut self, rows: &Rows, is_least: bool) -> Written<Value> {
        const OF_TIMES: &str = "it finds the earliest or the latest only of dates, or of a column of the list";
        let (spare, function) = (self.draft.alias(), if is_least { "MIN" } else { "MAX" });
        let best = |item: &str| rows.subquery.aggregate(function, item, spare);
        if let Value::Column(text, ty) = &rows.item {
            self.stores(*ty)?;
            let is_spelt = ty.has_clock() && self.syntax.has_times_as_text;
            if is_spelt {
                let keys = (self.syntax.time_parts)(*ty, text).ok_or(KINDS_DIFFER)?;
                let order = keys.map(|key| if is_least { key } else { key + " DESC" }).join(", ");
                return Ok(Value::Column(rows.subquery.first(text, &order).ok_or(OF_TIMES)?, *ty));
            }
            if ty.is_time() || matches!(ty, SqlType::Integer(..) | SqlType::Decimal) {
                return Ok(Value::Column(best(text), *ty));
            }
        }
        Ok(match self.lift(&rows.item)? {
            Value::Exact(number, _) => {
                Value::Exact(number.of_numerators(|numerator| numerator.chosen(best)).ok_or(OF_QUOTIENTS)?, None)
            }
            // In a rule NaN wins either way, and in SQL it is the greatest.
            Value::Real(number) if matches!(number.is_single, Logic::Fixed(_)) => {
                let greatest = |item: &str| rows.subquery.aggregate("MAX", item, spare);
                let least = |item: &str| format!("(- {})", greatest(&format!("- {item}")));
                Value::Real(if is_least { number.map(least) } else { number.map(greatest) })
            }
            Value::Variant(index, variants) => Value::Variant(index.chosen(best), variants),
            Value::Time(ticks, ty @ SqlType::Date) => Value::Time(Ticks::of_days(ticks.day().chosen(best)), ty),
            Value::Time(..) => return Err(OF_TIMES),
            _ => return Err(KINDS_DIFFER),
        })
    }
}
