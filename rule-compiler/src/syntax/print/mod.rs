//! Prints the tree as infix text that parses back to the same rule.

mod entries;
mod program;

pub use program::{definition, program, title};

use rule_core::quoting::quoted;

use crate::diagnostic::shortened;
use crate::input::RESERVED;
use crate::syntax::functions;
use crate::syntax::spellings::{self, FORMAT_TESTS, INFIX, Infix, QUANTIFIERS, usual};
use crate::syntax::tree::{Case, Connective, Each, Expr, Function, Node, Operator, Path, Relation, Root, Step, Test};

/// A trace or an error shows this many items of a list.
const SHOWN_ITEMS: usize = 8;

/// Who the text is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// The parser: everything, exactly.
    Source,
    /// A reader of a trace or a compile error: long lists are cut.
    Brief,
    /// A reader of an evaluation error: as `Brief`, with paths in full, as in `$.Order.tax`.
    Rooted,
}

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    If,
    Or,
    Xor,
    And,
    Not,
    Test,
    Fallback,
    Sum,
    Product,
    Sign,
    Power,
    Units,
    Filter,
    Atom,
}

/// An expression, cut to fit in a compile error.
pub fn short(expr: &Expr) -> String {
    shortened(&Style::Brief.print(expr), 120)
}

pub fn symbol(operator: Operator) -> &'static str {
    let printed = match operator {
        Operator::Add => Operator::Plus,
        Operator::WholePower => Operator::Power,
        other => other,
    };
    usual(INFIX, Infix::Arithmetic(printed))
}

/// The levels that the left and the right operand of `operator` must have.
pub fn operand_levels(operator: Operator) -> (Level, Level) {
    match operator {
        Operator::Plus | Operator::Add | Operator::Minus => (Level::Sum, Level::Product),
        Operator::Times | Operator::Divide | Operator::Remainder => (Level::Product, Level::Sign),
        Operator::Power | Operator::WholePower => (Level::Units, Level::Sign),
    }
}

fn level(expr: &Expr) -> Level {
    match &expr.node {
        Node::If(_) => Level::If,
        Node::Junction(Connective::Or, _) | Node::Optional(Connective::Or, _) => Level::Or,
        Node::Junction(Connective::Xor, _) => Level::Xor,
        Node::Junction(Connective::And, _) | Node::Optional(..) => Level::And,
        Node::Not(_) => Level::Not,
        Node::Fallback(_) | Node::Test(Test { two_valued: true, .. }) => Level::Fallback,
        Node::Test(Test { relation, negated, .. }) if functions::tester(*relation).is_some() => {
            if *negated {
                Level::Not
            } else {
                Level::Atom
            }
        }
        Node::Test(_) | Node::Quantified(..) => Level::Test,
        Node::Reference { written, .. } if written.starts_with("the ") => Level::Test,
        Node::Arithmetic(_, rest) => match rest.first().map(|(operator, _)| operand_levels(*operator).0) {
            Some(level @ (Level::Sum | Level::Product)) => level,
            _ => Level::Power,
        },
        Node::Negate(_) => Level::Sign,
        Node::Number(written) if written.starts_with('-') => Level::Sign,
        Node::Units(..) | Node::Percent(_) => Level::Units,
        Node::Temporal { written, .. } if written.ends_with(char::is_alphabetic) && written.contains(' ') => {
            Level::Units
        }
        Node::Filter(_) => Level::Filter,
        _ => Level::Atom,
    }
}

/// A test with `{}` in the place of each operand.
pub fn template(test: &Test) -> String {
    let spelling = |relation| usual(INFIX, if test.negated { Infix::Negated(relation) } else { Infix::Test(relation) });
    if let Some(name) = functions::tester(test.relation) {
        return format!("{}{name}({{}}, {{}})", if test.negated { "not " } else { "" });
    }
    let form = match (test.relation, test.operands.len()) {
        (Relation::Valid(format), _) => format!("{{}} {} {}", usual(FORMAT_TESTS, test.negated), format.names[0]),
        _ if test.case == Case::Exact => format!("{{}} {} {{}}", usual(INFIX, Infix::Exactly(test.negated))),
        (Relation::InRange, _) => format!("{{}} {} {{}}..{{}}", spelling(Relation::In)),
        (Relation::InClosedRange, _) => format!("{{}} {} {{}}..={{}}", spelling(Relation::In)),
        (Relation::Between, _) => format!("{{}} {} {{}} and {{}}", spelling(Relation::Between)),
        (relation, 1) => format!("{{}} {}", spelling(relation)),
        (relation, 2) => format!("{{}} {} {{}}", spelling(relation)),
        (relation, _) => format!("{{}} {} {{}} of {{}}", spelling(relation)),
    };
    if test.case == Case::Ignored { format!("{form} ignoring case") } else { form }
}

impl Style {
    pub fn print(self, expr: &Expr) -> String {
        let each = |parts: &[Expr], least: Level, separator: &str| {
            parts.iter().map(|part| self.at(least, part)).collect::<Vec<_>>().join(separator)
        };
        match &expr.node {
            Node::Invalid(_) => "…".into(),
            Node::Null => "null".into(),
            Node::Boolean(truth) => truth.to_string(),
            Node::Number(written) | Node::Temporal { written, .. } | Node::Reference { written, .. } => written.clone(),
            Node::Text(text) => quoted(text),
            Node::Unquoted(written, _) => written.clone(),
            Node::Requirement(requirement) => entries::requirement(self, requirement),
            Node::List(items) if self != Self::Source && items.len() > SHOWN_ITEMS => {
                format!("[{}, …]", each(&items[..SHOWN_ITEMS], Level::If, ", "))
            }
            Node::List(items) => format!("[{}]", each(items, Level::If, ", ")),
            Node::Variant(rust) => rust.written.clone(),
            Node::Splice(rust) => format!("{{{}}}", rust.written),
            Node::Path(path) => self.path(path),
            Node::Junction(connective, parts) => {
                let least = match connective {
                    Connective::Or => Level::Xor,
                    Connective::Xor => Level::And,
                    Connective::And => Level::Not,
                };
                each(parts, least, &format!(" {} ", usual(INFIX, Infix::Connective(*connective))))
            }
            Node::Optional(Connective::Or, parts) => each(parts, Level::Xor, " !or "),
            Node::Optional(_, parts) => each(parts, Level::Not, " !and "),
            Node::Not(inner) => format!("not {}", self.at(Level::Not, inner)),
            Node::If(parts) => {
                let [condition, chosen, otherwise] = parts.each_ref().map(|part| self.print(part));
                format!("if {condition} then {chosen} else {otherwise}")
            }
            Node::Fallback(parts) => each(parts, Level::Sum, " ?? "),
            Node::Arithmetic(first, rest) => {
                let least = rest.first().map_or(Level::If, |(operator, _)| operand_levels(*operator).0);
                rest.iter().fold(self.at(least, first), |text, (operator, operand)| {
                    text + " " + symbol(*operator) + " " + &self.at(operand_levels(*operator).1, operand)
                })
            }
            Node::Negate(inner) => format!("-{}", self.at(Level::Power, inner)),
            Node::Units(count, unit, _) => format!("{} {unit}s", self.at(Level::Atom, count)),
            Node::Percent(count) => match self.at(Level::Atom, count).as_str() {
                // It would be an article.
                "the" => "(the) percent".into(),
                count => format!("{count} percent"),
            },
            Node::Call(function, arguments) => format!("{}({})", function.name, self.arguments(function, arguments)),
            Node::OwnCall(function, arguments) => format!("{}({})", function.name, self.listing(arguments)),
            Node::Test(test) if test.two_valued => format!("({}) ?? {}", self.test(test), test.negated),
            Node::Test(test) => self.test(test),
            Node::Quantified(quantifier, each) => {
                let item = each.item.as_ref().map(|item| format!("{item} in ")).unwrap_or_default();
                format!("{} {item}{}", usual(QUANTIFIERS, *quantifier), self.filter(each))
            }
            Node::Filter(each) => self.filter(each),
            Node::Mapped(each) => format!("[{}]", self.mapped(each)),
        }
    }

    /// Prints `expr` where it must bind at least as tightly as `least`.
    pub fn at(self, least: Level, expr: &Expr) -> String {
        if level(expr) < least { format!("({})", self.print(expr)) } else { self.print(expr) }
    }

    /// A test, leaving out what it makes of missing values.
    pub fn test(self, test: &Test) -> String {
        let mut operands = test.operands.iter().map(|operand| self.at(Level::Fallback, operand));
        template(test).split("{}").flat_map(|words| [words.to_owned(), operands.next().unwrap_or_default()]).collect()
    }

    fn arguments(self, function: &Function, arguments: &[Expr]) -> String {
        match arguments.split_first() {
            Some((Expr { node: Node::Mapped(each), .. }, others)) if function.is_keyed() => {
                let key = if let Node::Path(key) = &each.body.node { key.spellings.join(".") } else { String::new() };
                let others = others.iter().map(|other| self.print(other));
                Vec::from_iter([self.print(&each.list), quoted(&key)].into_iter().chain(others)).join(", ")
            }
            _ => self.listing(arguments),
        }
    }

    fn listing(self, arguments: &[Expr]) -> String {
        match arguments {
            [Expr { node: Node::Mapped(each), .. }] => self.mapped(each),
            _ => arguments.iter().map(|argument| self.print(argument)).collect::<Vec<_>>().join(", "),
        }
    }

    /// The list of `each`. A filter whose item has no name must not be read as one of those that have.
    fn listed(self, each: &Each) -> String {
        let is_alike = matches!(&each.list.node, Node::Filter(inner) if inner.item == each.item);
        self.at(if is_alike { Level::Filter } else { Level::Atom }, &each.list)
    }

    fn filter(self, each: &Each) -> String {
        format!("{} where ({})", self.listed(each), self.print(&each.body))
    }

    fn mapped(self, each: &Each) -> String {
        format!("{} for {} in {}", self.print(&each.body), each.item.as_deref().unwrap_or("it"), self.listed(each))
    }

    fn path(self, path: &Path) -> String {
        if let (true, [name, ..], [_, rest @ ..]) = (path.may_be_constant, &path.spellings[..], &path.steps[..]) {
            return self.steps(name.clone(), rest);
        }
        let root = match (&path.root, &path.origin, &path.qualifier) {
            // `1.0` would be one number.
            (Root::Value(value), ..) if matches!(value.node, Node::Number(_) | Node::Temporal { .. }) => {
                format!("({})", self.print(value))
            }
            (Root::Value(value), ..) => self.at(Level::Atom, value),
            (_, Some(origin), _) if self == Self::Rooted => format!("$.{origin}"),
            (.., Some(qualifier)) => qualifier.clone(),
            _ => String::new(),
        };
        self.steps(root, &path.steps)
    }

    /// `root`, which may be empty, and then `steps`.
    pub fn steps(self, root: String, steps: &[Step]) -> String {
        steps.iter().fold(root, |text, step| match step {
            Step::Index(key) => format!("{text}[{}]", self.print(key)),
            Step::Field(name) if name.is_position() && !text.is_empty() => format!("{text}.{}", name.text),
            // Only an array can name a field `3ds`, and the derive calls that one `_3ds`.
            Step::Field(name) if name.text.starts_with(|c: char| c.is_ascii_digit()) => {
                format!("{text}{}_{}", if text.is_empty() { "" } else { "." }, name.text)
            }
            Step::Field(name) if !text.is_empty() => format!("{text}.{}", name.text),
            Step::Field(name) if needs_braces(&name.text) => format!("@{{{}}}", name.text),
            Step::Field(name) => name.text.clone(),
        })
    }
}

fn needs_braces(name: &str) -> bool {
    RESERVED.contains(&name) || name.starts_with("__") || spellings::each(QUANTIFIERS).any(|(_, word)| word == name)
}

/// A path as `fields()` lists it, if it lies in a subject.
pub fn full_path(path: &Path) -> Option<String> {
    Some(Style::Brief.steps(path.origin.clone()?, &path.steps))
}

/// The steps of a path as they follow its root.
pub fn suffix(steps: &[Step]) -> String {
    Style::Brief.steps("it".into(), steps).split_off("it".len())
}
