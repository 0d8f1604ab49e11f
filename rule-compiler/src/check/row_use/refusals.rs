//! What no dialect of SQL can do with the row, and what to write instead.

use rule_core::language::{Operands, Parameter, Relation, Requirement, Sql};

use super::RowUse;
use crate::diagnostic::Report;
use crate::lower::{Each, Expr, Node, Path, Root, Step, Test};
use crate::syntax::print;

const ADVICE: &str = "keep the answer in a column, or test this in Rust after the query";

const PATTERN: &str = "the database cannot use a pattern on the row, as each engine reads one in its own way; \
                       write `starts with`, `ends with` or `contains`";

const NO_ORDER: &str = "a table's rows have no order; choose by their values, with `where`, `any`, `min` or `max`";

fn cannot_compute(what: &str) -> String {
    format!(
        "the database cannot compute {what} from the row as a rule does; apply it to the known side, or keep its result in a column"
    )
}

impl RowUse<'_> {
    /// `within` is the relation of the test that has `expr` as an operand.
    pub(super) fn refuse(&self, expr: &Expr, within: Option<Relation>, report: &mut Report) {
        if !self.is_read(expr) {
            return;
        }
        if let Some(message) = self.refusal(expr, within) {
            return report.error(expr.place, message);
        }
        let relation = match &expr.node {
            Node::Test(test) => Some(test.relation),
            other => other.application().map(|_| Relation::Satisfies),
        };
        // An optional part has no say in the answer.
        let needed = if matches!(expr.node, Node::Optional(..)) { 1 } else { usize::MAX };
        expr.children().into_iter().take(needed).for_each(|child| self.refuse(child, relation, report));
    }

    /// Whether SQL could apply the operator of `expr` to a computed value.
    pub(super) fn has_operator_in_sql(&self, expr: &Expr) -> bool {
        let is_supported = |sql| !matches!(sql, Sql::Refused);
        match &expr.node {
            Node::Path(_) => self.is_result(expr),
            Node::Arithmetic(_, rest) => rest.iter().all(|(operator, _)| is_supported(operator.row().sql)),
            Node::Call(function, _) => is_supported(function.row().sql),
            Node::Test(test) => is_supported(test.relation.row().sql) && test.relation != Relation::Satisfies,
            other => matches!(
                other,
                Node::List(_)
                    | Node::Junction(..)
                    | Node::Not(_)
                    | Node::If(_)
                    | Node::Fallback(_)
                    | Node::Negate(_)
                    | Node::Scaled(..)
            ),
        }
    }

    /// Why `expr`, which reads the row, cannot be written in SQL.
    fn refusal(&self, expr: &Expr, within: Option<Relation>) -> Option<String> {
        use Requirement::{Contains, EitherIn, Member, Overlap};
        let is_known = |expr: &Expr| !self.is_read(expr);
        Some(match &expr.node {
            Node::Path(path) => return self.refusal_of_path(expr, path, within == Some(Relation::Satisfies)),
            Node::List(_)
                if !matches!(within.and_then(Relation::requirement), Some(Member | EitherIn | Contains | Overlap)) =>
            {
                "a list of the row's values can only be searched, as in `User.id in [owner, editor]`; \
                 otherwise write out the test of each"
                    .into()
            }
            Node::Quantified(_, each) if is_known(&each.list) => return None,
            Node::Quantified(_, each) | Node::Filter(each) | Node::Mapped(each) => return self.refusal_of_loop(each),
            Node::Applied(program, arguments) => match arguments.split_first()? {
                (row, known) if self.is_stored(row) && known.iter().all(is_known) => return None,
                _ => format!(
                    "the database can apply `{{{}}}` only to a struct of the row and then to known values, as in \
                     `{{OWNED}}(folder, User)`; write it out here",
                    program.written
                ),
            },
            Node::UserCall(function, _) => format!(
                "the database cannot call `{}` on the row; keep its result in a column, or pass it only known values",
                function.name
            ),
            Node::Arithmetic(_, rest) => {
                return rest.iter().find_map(|(operator, right)| match operator.row().sql {
                    Sql::Refused => Some(cannot_compute(&format!("`{}`", operator.row().symbol))),
                    Sql::IfLastIsKnown(refusal) if !is_known(right) => Some(refusal.into()),
                    _ => None,
                });
            }
            Node::Call(function, arguments) => match (function.row().sql, function.parameters().next()) {
                (Sql::IfLastIsKnown(refusal), _) if !is_known(arguments.last()?) => refusal.into(),
                (Sql::Supported | Sql::IfLastIsKnown(_), _) => return None,
                (_, Some(Parameter::List(Requirement::Distinct) | Parameter::Keyed(Requirement::Distinct))) => {
                    cannot_compute(function.row().usage)
                }
                (_, Some(Parameter::List(_) | Parameter::Keyed(_))) => {
                    format!(
                        "the database cannot compute `{}` of a list on the row's side, as {NO_ORDER}",
                        function.row().name
                    )
                }
                _ if function.parameters().any(|parameter| parameter == Parameter::Pattern) => PATTERN.into(),
                _ => cannot_compute(function.row().usage),
            },
            Node::Test(Test { relation, operands, .. }) => match (relation.row().sql, relation.row().operands) {
                (_, Operands::Rule) if !self.is_stored(operands.first()?) => {
                    "on the row's side `satisfies` follows a path, as in `customer satisfies {ADULT}`".into()
                }
                (Sql::IfLastIsKnown(refusal), _) if !is_known(operands.last()?) => refusal.into(),
                (Sql::Supported | Sql::IfLastIsKnown(_), _) => return None,
                (_, Operands::Pattern) => PATTERN.into(),
                (_, Operands::Format) => format!("the database cannot test the format of the row's text; {ADVICE}"),
                _ => cannot_compute(&format!("`{}`", print::short(expr))),
            },
            _ => return None,
        })
    }

    fn refusal_of_loop(&self, each: &Each) -> Option<String> {
        let list = print::short(&each.list);
        Some(match &each.position {
            _ if !self.is_read(&each.list) => format!(
                "the database cannot make a list of `{list}` for each row; write `any {list} where (...)`, or the same with `all`"
            ),
            _ if !self.is_stored(&each.list) => self.refusal(&each.list, None).unwrap_or_else(|| {
                format!("the database cannot go through `{list}`, which is no list that the row stores; {ADVICE}")
            }),
            Some(position) => format!("the database cannot give `{position}` a value, as {NO_ORDER}"),
            None => return None,
        })
    }

    fn refusal_of_path(&self, expr: &Expr, path: &Path, may_be_whole: bool) -> Option<String> {
        let reads = |step: &Step| matches!(step, Step::Index(key) if self.is_read(key));
        let words = print::short(expr);
        match (&path.root, path.steps.split_last()) {
            (Root::Subject(0), None) if !may_be_whole => {
                Some(format!("`{words}` is the whole row, and the database reads its columns; name one of its fields"))
            }
            _ if self.is_stored(expr) => path
                .has_index()
                .then(|| format!("the database cannot reach `{words}` by a position or a key, as {NO_ORDER}")),
            (Root::Value(value), _) if self.is_read(value) && !self.is_result(expr) => Some(format!(
                "the database cannot follow `{words}` from a value that is chosen or computed; write the whole path from the row"
            )),
            (_, Some((_, earlier))) if earlier.iter().any(reads) => Some(format!(
                "a key from the row must be the last step of `{words}`; look it up in a map or a list of single values"
            )),
            _ => None,
        }
    }
}
