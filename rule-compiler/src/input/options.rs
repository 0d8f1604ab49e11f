//! The options in `#[...]` before a rule.

use crate::diagnostic::lint::Allowed;
use crate::diagnostic::{listed, nearest};

pub const OPTIONS: &[&str] = &["strict_numbers", "divide_by_zero_is_zero", "ignore_case", "unknown_if_missing"];

const SQL_ELSEWHERE: &str =
    "only `formula!` and `decision!` take `#[sql]`; remove it, and for a condition in SQL use `filter!`";

/// Which rows of a decision count.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Hits {
    #[default]
    First,
    Unique,
    Collect,
}

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub strict_numbers: bool,
    pub divide_by_zero_is_zero: bool,
    pub ignore_case: bool,
    pub unknown_if_missing: bool,
    /// Whether `#[sql]` is on. `None` in any macro but `formula!` and `decision!`.
    pub sql: Option<bool>,
    /// `None` in any macro but `decision!`.
    pub hits: Option<Hits>,
    /// Whether an empty input cell repeats the one above it, or else holds for any value. `None` if no option says.
    pub empty_is_above: Option<bool>,
    pub allowed: Allowed,
}

impl Options {
    /// Sets `#[empty = meaning]`, or gives the error message.
    pub fn set_empty(&mut self, meaning: &str) -> Result<(), String> {
        let is_above = meaning == "above";
        let earlier = self.empty_is_above.replace(is_above);
        if self.hits.is_none() {
            Err("`#[empty = ...]` is about the cells of a table, so only `decision!` takes it; remove it".into())
        } else if !is_above && meaning != "any" {
            Err("write `#[empty = any]` if an empty cell holds for any value, or `#[empty = above]` if it repeats the \
                 cell above"
                .into())
        } else if earlier == Some(!is_above) {
            Err("an empty cell has one meaning; remove `#[empty = any]` or `#[empty = above]`".into())
        } else {
            Ok(())
        }
    }

    /// Turns on the option `name`, or gives the error message.
    pub fn set(&mut self, name: &str) -> Result<(), String> {
        let wanted = match name {
            "unique" => Hits::Unique,
            "collect" => Hits::Collect,
            "empty" => return self.set_empty(""),
            "sql" => return self.sql.as_mut().map(|sql| *sql = true).ok_or_else(|| SQL_ELSEWHERE.into()),
            "allow" => return self.allowed.add(&[]),
            _ => return self.set_flag(name),
        };
        match self.hits.replace(wanted) {
            None => Err(format!("`#[{name}]` says which rows count, so only `decision!` takes it; remove it")),
            Some(earlier) if earlier == Hits::First || earlier == wanted => Ok(()),
            Some(_) => Err("`#[unique]` lets one row hold, and `#[collect]` several; remove one of them".into()),
        }
    }

    fn set_flag(&mut self, name: &str) -> Result<(), String> {
        let flags = [
            &mut self.strict_numbers,
            &mut self.divide_by_zero_is_zero,
            &mut self.ignore_case,
            &mut self.unknown_if_missing,
        ];
        if let Some((_, flag)) = OPTIONS.iter().zip(flags).find(|(option, _)| **option == name) {
            *flag = true;
            return Ok(());
        }
        let of_rows =
            self.hits.iter().flat_map(|_| ["unique", "collect", "covers(...)", "empty = any", "empty = above"]);
        let options = OPTIONS.iter().copied().chain(self.sql.map(|_| "sql")).chain(of_rows);
        Err(match nearest(name, options.clone()) {
            Some(option) => format!("unknown option `{name}`; did you mean `#[{option}]`?"),
            None => format!(
                "unknown option `{name}`; the options are `functions(...)`, `allow(...)`, `crate = path`, {}",
                listed(options)
            ),
        })
    }
}
