//! Finds the parts of a `filter!` that read the database row, and refuses those that SQL cannot express.

use std::collections::HashMap;

use rule_core::language::{Operands, Parameter, Relation, Requirement, Sql};

use crate::diagnostic::{Place, Report};
use crate::lower::{Definition, Expr, Node, Path, Program, Root, Step, Test};
use crate::syntax::print;

const LIST_ADVICE: &str = "keep the answer in a column, or test this in Rust after the query";

pub struct RowUse {
    /// Whether each definition reads the row.
    definitions: Vec<bool>,
    /// Where each path on the row is first written, by its text.
    first_uses: HashMap<String, Place>,
}

impl RowUse {
    /// Reports each use of the row that no SQL dialect supports.
    pub fn check(program: &Program, report: &mut Report) -> Self {
        let mut row = Self { definitions: vec![false; program.definitions.len()], first_uses: HashMap::new() };
        for &index in &program.order {
            let Definition { head, value, .. } = &program.definitions[index];
            let is_condition = head.is_sentence() || is_logic(value);
            row.definitions[index] = if is_condition { row.may_read(value) } else { row.is_read(value) };
        }
        let name = program.subjects.first().and_then(|subject| subject.binding.as_ref());
        for expr in program.expressions() {
            row.visit(expr, None, report);
            expr.walk(&mut |inner| {
                if is_row_path(inner) {
                    row.first_uses.entry(print::short(inner)).or_insert(inner.place);
                }
                if let (Node::Splice(rust) | Node::Applied(rust, _), Some(name)) = (&inner.node, name)
                    && rust.uses(name)
                {
                    let advice = "write this part in the rule's own words, or keep its value in a column";
                    let message = format!("the database cannot run Rust on `{name}`, which is the row; {advice}");
                    report.error(inner.place, message);
                }
            });
        }
        row
    }

    /// Where the filter first has this path on the row.
    pub fn first_use(&self, path: &Expr) -> Place {
        self.first_uses.get(&print::short(path)).copied().unwrap_or(path.place)
    }

    pub fn is_read_by(&self, definition: usize) -> bool {
        self.definitions[definition]
    }

    /// Whether `expr` reads the row.
    pub fn is_read(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Path(Path { root: Root::Subject(0), .. }) => true,
            Node::Reference { definition, .. } => self.definitions[*definition],
            _ => expr.children().into_iter().any(|child| self.is_read(child)),
        }
    }

    /// Whether `condition` may read the row. Rust in braces may be another filter, which only rustc can tell.
    pub fn may_read(&self, condition: &Expr) -> bool {
        match &condition.node {
            Node::Splice(_) => true,
            _ if is_logic(condition) => condition.children().into_iter().any(|part| self.may_read(part)),
            _ => self.is_read(condition),
        }
    }

    /// `within` is the relation of the test that has `expr` as an operand.
    fn visit(&self, expr: &Expr, within: Option<Relation>, report: &mut Report) {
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
        expr.children().into_iter().take(needed).for_each(|child| self.visit(child, relation, report));
    }

    /// Why `expr`, which reads the row, cannot be written in SQL.
    fn refusal(&self, expr: &Expr, within: Option<Relation>) -> Option<String> {
        use Requirement::{Contains, EitherIn, Member, Overlap};
        let on_list = |list: &Expr| {
            list.node.each().and_then(|_| self.refusal(list, None)).unwrap_or_else(|| {
                let list = print::short(list);
                format!("the database cannot go through `{list}`, a list on the row's side; {LIST_ADVICE}")
            })
        };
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
            Node::Filter(each) | Node::Mapped(each) if is_known(&each.list) => format!(
                "the database cannot make a list of `{0}` for each row; write `any {0} where (...)`, or the same with `all`",
                print::short(&each.list)
            ),
            Node::Quantified(_, each) | Node::Filter(each) | Node::Mapped(each) => on_list(&each.list),
            Node::Applied(program, arguments) => match arguments.split_first()? {
                (row, known) if is_row_path(row) && known.iter().all(is_known) => return None,
                _ => format!(
                    "the database can apply `{{{}}}` only to a struct of the row and then to known values, as in \
                     `{{OWNED}}(folder, User)`; write the test in this filter",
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
                (_, Some(Parameter::List(_) | Parameter::Keyed(_))) => on_list(arguments.first()?),
                _ if function.parameters().any(|parameter| parameter == Parameter::Pattern) => PATTERN.into(),
                _ => cannot_compute(function.row().usage),
            },
            Node::Test(Test { relation, operands, .. }) => match (relation.row().sql, relation.row().operands) {
                (_, Operands::Rule) if !is_row_path(operands.first()?) => {
                    "on the row's side `satisfies` follows a path, as in `customer satisfies {ADULT}`".into()
                }
                (Sql::IfLastIsKnown(refusal), _) if !is_known(operands.last()?) => refusal.into(),
                (Sql::Supported | Sql::IfLastIsKnown(_), _) => return None,
                (_, Operands::Pattern) => PATTERN.into(),
                (_, Operands::Format) => {
                    format!("the database cannot test the format of the row's text; {LIST_ADVICE}")
                }
                (_, Operands::One(Requirement::Items)) => on_list(operands.first()?),
                _ => cannot_compute(&format!("`{}`", print::short(expr))),
            },
            _ => return None,
        })
    }

    fn refusal_of_path(&self, expr: &Expr, Path { root, steps, .. }: &Path, may_be_whole: bool) -> Option<String> {
        let reads = |step: &Step| matches!(step, Step::Index(key) if self.is_read(key));
        let words = print::short(expr);
        match (root, steps.split_last()) {
            (Root::Subject(0), None) if !may_be_whole => {
                Some(format!("`{words}` is the whole row, and the database reads its columns; name one of its fields"))
            }
            (Root::Subject(0), _) if steps.iter().all(|step| matches!(step, Step::Field(_))) => None,
            (Root::Subject(0), _) => Some(format!(
                "the database cannot reach `{words}`, in a list or a map on the row's side; {LIST_ADVICE}"
            )),
            (Root::Value(value), _) if self.is_read(value) => Some(format!(
                "the database cannot follow `{words}` from a computed value; write the whole path from the row"
            )),
            (_, Some((_, earlier))) if earlier.iter().any(reads) => Some(format!(
                "a key from the row must be the last step of `{words}`; look it up in a map or a list of single values"
            )),
            _ => None,
        }
    }
}

const PATTERN: &str = "the database cannot use a pattern on the row, as each engine reads one in its own way; \
    write `starts with`, `ends with` or `contains`";

fn cannot_compute(what: &str) -> String {
    format!(
        "the database cannot compute {what} from the row as a rule does; apply it to the known side, or keep its result in a column"
    )
}

fn is_row_path(expr: &Expr) -> bool {
    matches!(expr.node, Node::Path(Path { root: Root::Subject(0), .. }))
}

fn is_logic(expr: &Expr) -> bool {
    matches!(expr.node, Node::Junction(..) | Node::Optional(..) | Node::Not(_))
}
