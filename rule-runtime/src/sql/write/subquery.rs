//! The rows of other tables, or the items of an array, that belong to one row.

use super::draft::{self, Alias, Scope};
use super::logic::Logic;
use crate::sql::dialect::Dialect;

/// The `FROM` and the `WHERE` of a subquery. Without a table it stands for just the row that is in scope.
#[derive(Clone)]
pub struct Subquery {
    dialect: Dialect,
    from: String,
    aliases: Vec<Alias>,
    conditions: Vec<Logic>,
    /// The array, if `from` has nothing else.
    array: Option<String>,
    /// Parts of `from`, each with what is to replace it where a row must not count twice.
    distinct: Vec<[String; 2]>,
}

impl Subquery {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            from: String::new(),
            aliases: Vec::new(),
            conditions: Vec::new(),
            array: None,
            distinct: Vec::new(),
        }
    }

    pub fn has_tables(&self) -> bool {
        !self.aliases.is_empty()
    }

    pub fn size(&self) -> usize {
        self.from.len() + self.conditions.iter().map(Logic::size).sum::<usize>()
    }

    /// Adds the rows of `table` for which `link` holds. With `keeps_unmatched`, a row so far that has none stays.
    pub fn join(&mut self, (table, alias): (&str, Alias), link: Logic, keeps_unmatched: bool) {
        if self.has_tables() {
            let left = if keeps_unmatched { " LEFT" } else { "" };
            self.from += &format!("{left} JOIN {table} {alias} ON {}", link.text(self.dialect));
        } else {
            self.from = format!("{table} {alias}");
            self.keep(link);
        }
        self.array = None;
        self.aliases.push(alias);
    }

    /// Notes that rows of a joined table count as one if they agree in these `columns`, as the items of a set do.
    pub fn count_once(&mut self, (table, alias): (&str, Alias), columns: &[String]) {
        let distinct = format!("(SELECT DISTINCT {} FROM {table} {alias}) {alias}", columns.join(", "));
        self.distinct.push([format!("{table} {alias}"), distinct]);
    }

    /// These rows, for counting or adding them up.
    pub fn without_repeats(&self) -> Self {
        let from =
            self.distinct.iter().fold(self.from.clone(), |from, [table, distinct]| from.replace(table, distinct));
        Self { from, distinct: Vec::new(), ..self.clone() }
    }

    /// Adds the items of the `array` in the column `name`, and gives the SQL of an item.
    ///
    /// A null array has no items if it comes first, and after a table it has one that is null.
    pub fn join_array(&mut self, (array, name): (String, &str), alias: Alias) -> String {
        let (arrays, is_first) = (&self.dialect.syntax().arrays, !self.has_tables());
        let [from, item] = match is_first {
            true => [(arrays.table)(&array, &alias.to_string(), name), alias.item()],
            false => (arrays.joined)(&array, &alias.to_string()),
        };
        self.from = if is_first { from } else { format!("{} {from}", self.from) };
        self.array = is_first.then_some(array);
        self.aliases.push(alias);
        item
    }

    /// Keeps only the rows for which `condition` is true.
    pub fn keep(&mut self, condition: Logic) {
        self.conditions.push(condition.selecting());
    }

    fn condition_with(&self, more: Logic) -> Logic {
        Logic::all(self.conditions.iter().cloned().chain([more.selecting()]))
    }

    /// `SELECT` of `value` where `condition` is true, with any clauses that follow, in brackets.
    fn query(&self, value: &str, condition: &Logic, rest: &str) -> String {
        let condition = (!condition.is_true()).then(|| format!(" WHERE {}", condition.text(self.dialect)));
        let text = format!("(SELECT {value} FROM {}{}{rest})", self.from, condition.unwrap_or_default());
        if self.array.is_some() { Scope::Array } else { Scope::Tables }.round(&self.aliases, &text)
    }

    /// A call of `function` with the array and a lambda for `condition`, if the engine is quicker with that.
    fn with_lambda(&self, function: &str, condition: &Logic) -> Option<String> {
        let array = self.array.as_ref().filter(|_| self.dialect.syntax().arrays.has_lambdas)?;
        let body = Some(condition.text(self.dialect)).filter(|body| !draft::has_subquery(body))?;
        let lambda = Scope::Lambda.round(&self.aliases, &format!("{} -> {body}", self.aliases.first()?));
        Some(format!("{function}({array}, {lambda})"))
    }

    /// `value = ANY(array)`, if that is what `condition` asks and the engine has it.
    fn with_any(&self, condition: &Logic) -> Option<String> {
        let array = self.array.as_ref().filter(|_| self.dialect.syntax().arrays.has_any)?;
        let Logic::Test(item, ["=", _], value) = condition else { return None };
        let is_plain =
            *item == self.aliases.first()?.item() && !draft::are_read_from(value, &self.aliases).contains(&true);
        is_plain.then(|| format!("({value} = ANY({array}))"))
    }

    /// Whether `condition` is true for some row. The answer is never unknown.
    pub fn exists(&self, condition: Logic) -> Logic {
        match self.condition_with(condition) {
            condition @ Logic::Fixed(Some(false)) => condition,
            condition if !self.has_tables() => condition.or_else(false),
            condition => match self.with_lambda("exists", &condition).or_else(|| self.with_any(&condition)) {
                Some(found) => Logic::Is(found, true).or_else(false),
                None => Logic::Sure(format!("EXISTS {}", self.query("1", &condition, "")), true),
            },
        }
    }

    /// The number of rows for which `condition` is true.
    pub fn count(&self, condition: Logic) -> String {
        let condition = self.condition_with(condition);
        match self.with_lambda("filter", &condition) {
            Some(kept) => format!("COALESCE(array_size({kept}), 0)"),
            None => self.query("COUNT(*)", &condition, ""),
        }
    }

    /// `value` for the one row, or null if there is none.
    pub fn only(&self, value: &str) -> String {
        self.query(value, &self.condition_with(true.into()), "")
    }

    /// The `value` that is first by `order`, of those that are not null. `None` if it reads an outer row.
    pub fn first(&self, value: &str, order: &str) -> Option<String> {
        let condition = self.condition_with(Logic::is_null(value).negated());
        self.reads_only_own(value).then(|| self.query(value, &condition, &format!(" ORDER BY {order} LIMIT 1")))
    }

    /// An aggregate `function` of `value`. `spare` is an alias that nothing else has.
    pub fn aggregate(&self, function: &str, value: &str, spare: Alias) -> String {
        if self.reads_only_own(value) {
            return self.only(&format!("{function}({value})"));
        }
        // An engine would give an aggregate of outer columns to the outer query, or refuse it.
        format!("(SELECT {function}({spare}) FROM {} {spare})", self.only(&format!("{value} AS {spare}")))
    }

    fn reads_only_own(&self, value: &str) -> bool {
        let reads = draft::are_read_from(value, &self.aliases);
        !reads.is_empty() && !reads.contains(&false)
    }
}
