//! The results that no column can hold, and the decisions that are too large for SQL.

use proc_macro2::TokenStream;

use crate::diagnostic::Report;
use crate::input::output_type;
use crate::lower::{Decision, Expr, Form, Link, MOST_ROWS_IN_SQL, Node, Part, Program};

/// Each value is a parameter, of which SQLite takes 32,766.
const MOST_VALUES: usize = 20_000;

const NO_LIST: &str = "with `#[sql]` a result is one value for each row, or a struct of those, and not a list; \
                       to add up points, write a formula, as in `(if late then 5 else 0) + (if large then 2 else 0)`";

/// Reports what `#[sql]` cannot take. Says whether the rest is worth checking.
pub fn check(program: &Program, report: &mut Report) -> bool {
    let (Some(output), Some(item), earlier) = (&program.output, program.result_type(), report.count()) else {
        return true;
    };
    match &program.form {
        _ if output_type::listed(output).is_some() => report.error(program.place, NO_LIST),
        Form::Single { result, .. } => check_part(result, &Part::default(), item, report),
        Form::Decision(decision) => {
            check_size(decision, report);
            for outcome in &decision.outcomes {
                let part = Part::of_column(decision.constructor(), outcome.field);
                outcome.formula.iter().for_each(|formula| check_part(formula, &part, item, report));
            }
        }
        Form::Checks(_) => {}
    }
    report.count() == earlier
}

fn check_part(expr: &Expr, part: &Part, output: &TokenStream, report: &mut Report) {
    match &expr.node {
        Node::List(_) => report.error(expr.place, NO_LIST),
        Node::If(parts) => parts[1..].iter().for_each(|branch| check_part(branch, part, output, report)),
        Node::Built(constructor, values) if part.is_struct(constructor, output) => {
            for (index, value) in values.iter().enumerate() {
                check_part(value, &part.then(Link::Field(constructor.clone(), index)), output, report);
            }
        }
        Node::Built(constructor, _) => {
            let advice = "give a struct, with a field for the variant and one for each of its values";
            let message = format!("a column cannot hold the data of `{}`; {advice}", constructor.path.written);
            report.error(expr.place, message);
        }
        _ => {}
    }
}

fn check_size(decision: &Decision, report: &mut Report) {
    let values_in =
        |condition: &usize| decision.conditions[*condition].cell.as_ref().map_or(1, |cell| cell.operands().count());
    let mut values = 0;
    let first_beyond = decision.rows.iter().enumerate().find(|(index, row)| {
        values += row.conditions.iter().map(values_in).sum::<usize>() + row.outcomes.len();
        *index == MOST_ROWS_IN_SQL || values > MOST_VALUES
    });
    if let Some((_, row)) = first_beyond {
        let message = "from this row on, the decision passes the limit of `#[sql]`, which is 2,000 rows and 20,000 \
                       values in them; remove `#[sql]`, and keep so large a table in the database, to join it there";
        report.error(row.place, message);
    }
}
