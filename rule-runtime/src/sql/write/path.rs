//! Following a path on the row's side, through structs, joins and arrays.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::logic::{Comparison, Logic};
use super::subquery::Subquery;
use super::value::{Base, Count, Place, Rows, Value};
use super::{Writer, Written};
use crate::fact::{FieldColumn, Join};
use crate::sql::dialect::{Dialect, Nested};
use crate::sql::terms::{Column, SqlType, Step, Term, TermKind};

const NO_COLUMN: &str = "no column holds the value of a field that is marked `#[sqlx(skip)]` or `#[sqlx(json)]`; \
                         if one does, name it with `#[rule(column = \"...\")]`";

const NEEDS_JOIN: &str = "it has no column for a list of structs; \
                          say where their rows are, as in `#[rule(join(lines.order_id = id))]`";

const FLATTENED_OPTION: &str = "no column says whether a flattened `Option` is there; test one of its fields";

impl Rows {
    /// The row itself.
    pub fn of_row(dialect: Dialect) -> Self {
        let place = Place { base: Base::Row, names: Vec::new(), presence: true.into() };
        Self::of_value(dialect, Value::Struct(place.into()))
    }

    fn of_value(dialect: Dialect, value: Value) -> Self {
        match value {
            Value::Rows(rows) => Rc::unwrap_or_clone(rows),
            item => Self { subquery: Subquery::new(dialect), item, count: Count::One },
        }
    }

    /// These rows as an operand. One column of another table becomes a subquery.
    pub fn into_value(self) -> Value {
        match &self.item {
            _ if !self.subquery.has_tables() => self.item,
            Value::Column(text, ty) if !self.is_list() => Value::Column(self.subquery.only(text), *ty),
            _ => Value::Rows(self.into()),
        }
    }
}

/// A path that is being followed.
struct Walk {
    rows: Rows,
    base: Base,
    names: Vec<&'static str>,
    /// Whether the path has a value so far, or why no SQL can tell.
    presence: Written<Logic>,
}

impl Writer {
    /// What `term` reads, with the tables that it takes to get there.
    pub fn reach(&mut self, term: &Term) -> Written<Rows> {
        match &*term.kind {
            TermKind::Row => Ok(self.row.clone()),
            TermKind::Path(start, column, ty) => self.follow(start, column, *ty),
            _ => Ok(Rows::of_value(self.dialect, self.value(term)?)),
        }
    }

    fn follow(&mut self, start: &Term, column: &Column, ty: SqlType) -> Written<Rows> {
        let rows = self.deeper(|writer| writer.reach(start))?;
        let Place { base, names, presence } = match &rows.item {
            _ if column.steps.is_empty() => return Ok(rows),
            Value::Struct(place) => (**place).clone(),
            Value::Column(text, _) => {
                Place { base: Base::Value(text.clone()), names: Vec::new(), presence: true.into() }
            }
            _ => return Err("a path there must start at the row or at an item of its lists"),
        };
        if matches!(base, Base::Row) && names.is_empty() {
            self.draft.table = self.draft.table.or(column.table);
        }
        let mut walk = Walk { rows, base, names, presence: Ok(presence) };
        column.steps.iter().try_for_each(|step| self.step(&mut walk, step, ty))?;
        let Walk { rows, base, names, presence } = walk;
        let item = match (ty, &base, &self.syntax.nested) {
            (SqlType::Record, Base::Value(_), Nested::Table(_)) => return Err(NEEDS_JOIN),
            (SqlType::Record, ..) => Value::Struct(Place { base, names, presence: presence? }.into()),
            _ => Value::Column(self.column(&base, &names)?, ty),
        };
        Ok(Rows { item, ..rows })
    }

    /// `ty` is the type at the end of the path.
    fn step(&mut self, walk: &mut Walk, step: &Step, ty: SqlType) -> Written<()> {
        // serde names the variants in JSON, and `stored` may name them in another way.
        let reads_json = step.is_list && self.syntax.arrays.are_json && !matches!(ty, SqlType::Variant(_));
        match step.storage {
            FieldColumn::Joined(join) => return self.join(walk, join, step),
            FieldColumn::Named(name) => walk.names.push(name),
            FieldColumn::Json(name) if reads_json => walk.names.push(name),
            FieldColumn::Json(_) | FieldColumn::Missing => return Err(NO_COLUMN),
            FieldColumn::Flattened if step.is_list => return Err(NEEDS_JOIN),
            FieldColumn::Flattened | FieldColumn::OfOwner => {}
        }
        if step.is_list {
            return self.go_through_array(walk, step, ty);
        }
        if step.is_optional {
            let is_flattened = step.storage == FieldColumn::Flattened;
            let probe = if is_flattened { Err(FLATTENED_OPTION) } else { self.struct_probe(&walk.base, &walk.names) };
            walk.presence = probe.map(|probe| Logic::is_null(probe).negated());
        }
        Ok(())
    }

    fn join(&mut self, walk: &mut Walk, join: &Join, step: &Step) -> Written<()> {
        let (alias, mut links, mut is_matched) = (self.draft.alias(), Vec::new(), Logic::from(true));
        for (theirs, ours) in join.keys {
            let key = format!("{alias}.{}", self.dialect.name(theirs));
            links
                .push(Comparison::Equal.of(&key, self.column(&walk.base, &[walk.names.as_slice(), &[ours]].concat())?));
            is_matched = Logic::is_null(key).negated();
        }
        let table = Vec::from_iter(join.table.iter().map(|name| self.table_name(name))).join(".");
        let has_owner = walk.presence.as_ref().is_ok_and(Logic::is_true);
        // Inside a list, an item whose owner or struct is missing stays in the list as a null.
        let keeps_unmatched = walk.rows.is_list() && (!has_owner || step.is_optional && !step.is_list);
        match (walk.rows.is_list(), step.is_list) {
            (false, true) => walk.rows.count = Count::List(walk.rows.presence_if(walk.presence.clone()?)),
            (false, false) if step.is_optional || !has_owner => walk.rows.count = Count::AtMostOne,
            (true, true) if !has_owner => {
                walk.rows.subquery.keep(Logic::any([walk.presence.clone()?.negated(), is_matched.clone()]));
            }
            _ => {}
        }
        walk.rows.subquery.join((&table, alias), Logic::all(links), keeps_unmatched);
        if let (true, Some(column)) = (step.is_set, join.column) {
            let names = BTreeSet::from_iter(join.keys.iter().map(|(theirs, _)| *theirs).chain([column]));
            let columns = Vec::from_iter(names.into_iter().map(|name| format!("{alias}.{}", self.dialect.name(name))));
            walk.rows.subquery.count_once((&table, alias), &columns);
        }
        (walk.base, walk.names) = (Base::Table(alias.to_string()), Vec::from_iter(join.column));
        walk.presence = Ok(if keeps_unmatched { is_matched } else { true.into() });
        Ok(())
    }

    fn go_through_array(&mut self, walk: &mut Walk, step: &Step, ty: SqlType) -> Written<()> {
        let (arrays, column) = (&self.syntax.arrays, self.column(&walk.base, &walk.names)?);
        let array = if step.is_optional { (arrays.nullable)(&column) } else { column };
        let is_sure = !step.is_optional && walk.presence.as_ref().is_ok_and(Logic::is_true);
        let has_array = if is_sure { true.into() } else { Logic::is_null(&array).negated() };
        let has_null_items = step.has_optional_items || walk.rows.is_list() && !is_sure;
        if !walk.rows.is_list() {
            walk.rows.count = Count::List(walk.rows.presence_if(has_array.clone()));
            if walk.rows.subquery.has_tables() {
                walk.rows.subquery.keep(has_array);
            }
        }
        let (name, alias) = (walk.names.last().copied().unwrap_or_default(), self.draft.alias());
        let item = (arrays.item)(ty, &walk.rows.subquery.join_array((array, name), alias));
        walk.presence = Ok(if has_null_items { Logic::is_null(&item).negated() } else { true.into() });
        (walk.base, walk.names) = (Base::Value(item), Vec::new());
        Ok(())
    }

    fn table_name(&mut self, name: &'static str) -> String {
        self.draft.reserve(name);
        self.dialect.name(name)
    }

    /// The SQL of the column at the end of `names`.
    fn column(&mut self, base: &Base, names: &[&'static str]) -> Written<String> {
        let has_structs = matches!(self.syntax.nested, Nested::Struct);
        let (start, rest) = match (base, names) {
            (Base::Value(value), []) => (value.clone(), names),
            (Base::Value(value), _) if has_structs => (value.clone(), names),
            (Base::Value(_), _) => return Err(NEEDS_JOIN),
            (_, []) => return Err("a joined field that is no struct needs its column, as in `column = \"name\"`"),
            (Base::Table(alias), [_, rest @ ..]) if has_structs || rest.is_empty() => (alias.clone(), names),
            (Base::Table(_), _) => return Err("a struct in a joined table needs `join` or `flatten` on its field"),
            (Base::Row, [first, rest @ ..]) if has_structs || rest.is_empty() => (self.draft.column(first), rest),
            (Base::Row, [table, _]) => (self.table_name(table), &names[1..]),
            (Base::Row, _) => {
                return Err(
                    "without `join` or `flatten`, a path there is a column, or a joined table and its column, \
                            and this one is longer",
                );
            }
        };
        Ok(rest.iter().fold(start, |text, name| format!("{text}.{}", self.dialect.name(name))))
    }

    /// SQL that is null where there is no struct at the end of `names`.
    fn struct_probe(&mut self, base: &Base, names: &[&'static str]) -> Written<String> {
        match (&self.syntax.nested, base, names) {
            (Nested::Struct, ..) => self.column(base, names),
            (Nested::Table(probe), Base::Row, [table]) => Ok(probe(&self.table_name(table))),
            _ => Err("a struct in a joined table needs `join` or `flatten` on its field"),
        }
    }

    /// A condition of the one row of `rows`, which `test` gives for its item. It is unknown if there is no such row.
    pub fn inside(&mut self, rows: &Rows, test: impl FnOnce(&mut Self) -> Written<Logic>) -> Written<Logic> {
        let (logic, safeguard) = self.with_safeguard(test)?;
        let is_there = if let Value::Struct(place) = &rows.item { place.presence.clone() } else { true.into() };
        let exists = |condition| rows.subquery.exists(Logic::all([is_there.clone(), condition]));
        self.keep_safeguard(exists(safeguard.or_else(false).negated()).negated())?;
        Ok(match rows.subquery.has_tables() {
            true => Logic::split(exists(logic.clone()), exists(logic.negated())),
            false => logic.provided(is_there),
        })
    }

    /// A filter or a computed value over the struct `subject`.
    pub fn within(&mut self, subject: &Term, inner: &Term, is_filter: bool) -> Written<Value> {
        let rows = self.reach(subject)?;
        let over = |writer: &mut Self, row: Rows| {
            let outer = std::mem::replace(&mut writer.row, row);
            let value = writer.value(inner);
            writer.row = outer;
            value
        };
        if is_filter {
            let row = Rows::of_value(self.dialect, rows.item.clone());
            return self
                .inside(&rows, |writer| over(writer, row).and_then(|holds| writer.logic(holds)))
                .map(Value::Truth);
        }
        let is_there = rows.presence(self.dialect);
        let (value, safeguard) = self.with_safeguard(|writer| over(writer, rows))?;
        self.keep_safeguard(Logic::any([is_there.clone().negated(), safeguard]))?;
        self.choose(vec![(is_there, value)])
    }
}
