//! Prints the tree as infix text that parses back to the same rule.

use rule_core::language::{Function, Operator, Precedence, Relation};
use rule_core::quoting::quoted;

use super::functions;
use super::spellings::{self, INFIX, Infix, QUANTIFIERS, usual};
use super::tree::{
    Case, Connective, Constructor, Each, Expr, Head, Name, Node, Path, Raw, Root, Stage, Step, Test, Unit,
};
use crate::diagnostic::shortened;
use crate::input::RESERVED;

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

/// A stage whose trees can be printed.
pub trait Printable: Stage {
    fn path(style: Style, path: &Self::Path) -> String;
    /// The quoted name in a call such as `sort(list, "price")`, which the tree holds as the path `item.price`.
    fn sort_key(path: &Self::Path) -> String;
}

impl Printable for Raw {
    fn path(style: Style, path: &Path) -> String {
        style.steps(if let Root::Value(value) = &path.root { style.root(value) } else { String::new() }, &path.steps)
    }

    fn sort_key(path: &Path) -> String {
        Style::Source.steps(String::new(), path.steps.get(1..).unwrap_or_default())
    }
}

/// An expression, cut to fit in a compile error.
pub fn short<S: Printable>(expr: &Expr<S>) -> String {
    shortened(&Style::Brief.print(expr), 120)
}

/// The levels that the left and the right operand of `operator` must have.
pub fn operand_levels(operator: Operator) -> (Level, Level) {
    match operator.row().precedence {
        Precedence::Sum => (Level::Sum, Level::Product),
        Precedence::Product => (Level::Product, Level::Sign),
        Precedence::Power => (Level::Units, Level::Sign),
    }
}

fn level<S: Printable>(expr: &Expr<S>) -> Level {
    match &expr.node {
        Node::If(_) => Level::If,
        Node::Junction(Connective::Or, _) | Node::Optional(Connective::Or, _) => Level::Or,
        Node::Junction(Connective::Xor, _) => Level::Xor,
        Node::Junction(Connective::And, _) | Node::Optional(..) => Level::And,
        Node::Not(_) => Level::Not,
        Node::Fallback(_) | Node::Test(Test { two_valued: true, .. }) => Level::Fallback,
        Node::Test(test) if functions::test_name(test.relation).is_none() => Level::Test,
        Node::Test(Test { negated: true, .. }) => Level::Not,
        Node::Quantified(..) => Level::Test,
        Node::Reference { written, .. } if written.starts_with("the ") => Level::Test,
        Node::Arithmetic(_, rest) => match rest.first().map(|(operator, _)| operand_levels(*operator).0) {
            Some(level @ (Level::Sum | Level::Product)) => level,
            _ => Level::Power,
        },
        Node::Negate(_) => Level::Sign,
        Node::Number(written) if written.starts_with('-') => Level::Sign,
        Node::Scaled(..) => Level::Units,
        Node::Temporal { written, .. } if written.ends_with(char::is_alphabetic) && written.contains(' ') => {
            Level::Units
        }
        Node::Filter(_) => Level::Filter,
        _ => Level::Atom,
    }
}

/// A test with `{}` in the place of each operand.
pub fn template<S: Printable>(test: &Test<S>) -> String {
    let spelling = |relation: Relation| {
        let row = relation.row();
        if test.negated { row.negated } else { row.spellings }.first().copied().unwrap_or_default()
    };
    if let Some(name) = functions::test_name(test.relation) {
        return format!("{}{name}({{}}, {{}})", if test.negated { "not " } else { "" });
    }
    let is_band =
        |operand: &Expr<S>| matches!(&operand.node, Node::Unquoted(_, parsed) if matches!(parsed.node, Node::Band(..)));
    let form = match (test.relation, test.operands.len()) {
        _ if test.operands.iter().any(is_band) => "{} is {}".into(),
        (Relation::Valid(format), _) => format!("{{}} {} {}", spelling(test.relation), format.row().names[0]),
        _ if test.case == Case::Exact => format!("{{}} {} {{}}", usual(&INFIX, Infix::Exactly(test.negated))),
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
    pub fn print<S: Printable>(self, expr: &Expr<S>) -> String {
        let each = |parts: &[Expr<S>], least: Level, separator: &str| {
            parts.iter().map(|part| self.at(least, part)).collect::<Vec<_>>().join(separator)
        };
        match &expr.node {
            Node::Invalid(_) => "…".into(),
            Node::Null => "null".into(),
            Node::Boolean(truth) => truth.to_string(),
            Node::Number(written) => written.to_string(),
            Node::Temporal { written, .. }
            | Node::Reference { written, .. }
            | Node::Position { written, .. }
            | Node::Band(written, _)
            | Node::Unquoted(written, _) => written.clone(),
            Node::Text(text) => quoted(text),
            Node::Assertion(assertion) => self.print(&assertion.condition),
            Node::List(items) if self != Self::Source && items.len() > SHOWN_ITEMS => {
                format!("[{}, …]", each(&items[..SHOWN_ITEMS], Level::If, ", "))
            }
            Node::List(items) => format!("[{}]", each(items, Level::If, ", ")),
            Node::Variant(rust) => rust.written.clone(),
            Node::Splice(rust) => format!("{{{}}}", rust.written),
            Node::Applied(rust, arguments) => format!("{{{}}}({})", rust.written, self.listing(arguments)),
            Node::Built(constructor, values) => self.built(constructor, values),
            Node::Path(path) => S::path(self, path),
            Node::Junction(connective, parts) => {
                let least = match connective {
                    Connective::Or => Level::Xor,
                    Connective::Xor => Level::And,
                    Connective::And => Level::Not,
                };
                each(parts, least, &format!(" {} ", usual(&INFIX, Infix::Connective(*connective))))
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
                    text + " " + operator.row().symbol + " " + &self.at(operand_levels(*operator).1, operand)
                })
            }
            Node::Negate(inner) => format!("-{}", self.at(Level::Power, inner)),
            Node::Scaled(count, Unit::Time(unit, _), _) => format!("{} {unit}s", self.at(Level::Atom, count)),
            Node::Scaled(count, Unit::Percent, _) => match self.at(Level::Atom, count).as_str() {
                // The parser would take a bare `the` for an article.
                "the" => "(the) percent".into(),
                count => format!("{count} percent"),
            },
            Node::Call(function, arguments) => {
                format!("{}({})", function.row().name, self.arguments(*function, arguments))
            }
            Node::UserCall(function, arguments) => format!("{}({})", function.name, self.listing(arguments)),
            Node::Test(test) if test.two_valued => format!("({}) ?? {}", self.test(test), test.negated),
            Node::Test(test) => self.test(test),
            Node::Quantified(quantifier, each) => {
                let item = each.item.as_ref().map(|_| format!("{} in ", item_names(each))).unwrap_or_default();
                format!("{} {item}{}", usual(QUANTIFIERS, *quantifier), self.filter(each))
            }
            Node::Filter(each) => self.filter(each),
            Node::Mapped(each) => format!("[{}]", self.mapped(each)),
        }
    }

    /// Prints `expr` where it must bind at least as tightly as `least`.
    pub fn at<S: Printable>(self, least: Level, expr: &Expr<S>) -> String {
        if level(expr) < least { format!("({})", self.print(expr)) } else { self.print(expr) }
    }

    /// Prints a test without the `?? false` that a two-valued test has.
    pub fn test<S: Printable>(self, test: &Test<S>) -> String {
        let mut operands = test.operands.iter().map(|operand| self.at(Level::Fallback, operand));
        template(test).split("{}").flat_map(|words| [words.to_owned(), operands.next().unwrap_or_default()]).collect()
    }

    fn arguments<S: Printable>(self, function: Function, arguments: &[Expr<S>]) -> String {
        match arguments.split_first() {
            Some((Expr { node: Node::Mapped(each), .. }, others)) if function.is_keyed() => {
                let key = if let Node::Path(key) = &each.body.node { S::sort_key(key) } else { String::new() };
                let others = others.iter().map(|other| self.print(other));
                Vec::from_iter([self.print(&each.list), quoted(&key)].into_iter().chain(others)).join(", ")
            }
            _ => self.listing(arguments),
        }
    }

    fn listing<S: Printable>(self, arguments: &[Expr<S>]) -> String {
        match arguments {
            [Expr { node: Node::Mapped(each), .. }] => self.mapped(each),
            _ => arguments.iter().map(|argument| self.print(argument)).collect::<Vec<_>>().join(", "),
        }
    }

    /// Prints the list of `each`. A filter gets parentheses unless its item has the same name as that of `each`.
    pub fn listed<S: Printable>(self, each: &Each<S>) -> String {
        let is_alike = matches!(&each.list.node, Node::Filter(inner) if inner.item == each.item);
        self.at(if is_alike { Level::Filter } else { Level::Atom }, &each.list)
    }

    fn filter<S: Printable>(self, each: &Each<S>) -> String {
        format!("{} where ({})", self.listed(each), self.print(&each.body))
    }

    fn mapped<S: Printable>(self, each: &Each<S>) -> String {
        format!("{} for {} in {}", self.print(&each.body), item_names(each), self.listed(each))
    }

    fn built<S: Printable>(self, Constructor { path, fields }: &Constructor, values: &[Expr<S>]) -> String {
        let values = values.iter().map(|value| self.print(value));
        if fields.first().is_some_and(Name::is_position) {
            return format!("{}({})", path.written, Vec::from_iter(values).join(", "));
        }
        let fields = fields.iter().zip(values).map(|(field, value)| format!("{}: {value}", field.text));
        format!("{} {{ {} }}", path.written, Vec::from_iter(fields).join(", "))
    }

    /// Prints the value that a path starts from, such as the `(a ?? b)` of `(a ?? b).name`.
    pub fn root<S: Printable>(self, value: &Expr<S>) -> String {
        match value.node {
            // `1.0` would be one number.
            Node::Number(_) | Node::Temporal { .. } => format!("({})", self.print(value)),
            _ => self.at(Level::Atom, value),
        }
    }

    /// `root`, which may be empty, and then `steps`.
    pub fn steps<S: Printable>(self, root: String, steps: &[Step<S>]) -> String {
        steps.iter().fold(root, |text, step| match step {
            Step::Index(key) => format!("{text}[{}]", self.print(key)),
            Step::Field(name) if name.is_position() && !text.is_empty() => format!("{text}.{}", name.text),
            // Only an array rule can name a field `3ds`. The derive calls that field `_3ds`.
            Step::Field(name) if name.text.starts_with(|c: char| c.is_ascii_digit()) => {
                format!("{text}{}_{}", if text.is_empty() { "" } else { "." }, name.text)
            }
            Step::Field(name) if !text.is_empty() => format!("{text}.{}", name.text),
            Step::Field(name) if needs_braces(&name.text) => format!("@{{{}}}", name.text),
            Step::Field(name) => name.text.clone(),
        })
    }
}

/// What stands between `for` and `in`.
pub fn item_names<S: Stage>(each: &Each<S>) -> String {
    let item = each.item.as_deref().unwrap_or("it");
    each.position.as_ref().map_or(item.into(), |position| format!("({position}, {item})"))
}

fn needs_braces(name: &str) -> bool {
    RESERVED.contains(&name) || name.starts_with("__") || spellings::each(QUANTIFIERS).any(|(_, word)| word == name)
}

/// Prints a sentence or a named value, given its printed `value`.
pub fn definition(head: &Head, value: &str) -> String {
    let labelled =
        |label: &Option<String>, punct| label.as_ref().map(|label| format!("{label}{punct} ")).unwrap_or_default();
    match head {
        Head::Value(name) => format!("{name} := {value}."),
        Head::Sentence { label, article, selector, words } => {
            format!("{}{article} **{}** {words} if {value}.", labelled(label, '.'), selector.text)
        }
        Head::Shorthand { label, outcome } => format!("{}if {value} -> {outcome}.", labelled(label, ':')),
        Head::Heading => value.into(),
    }
}

/// What a definition is called in traces and messages.
pub fn title(head: &Head) -> String {
    match head {
        Head::Value(name) => format!("@{name}"),
        Head::Shorthand { outcome, .. } => outcome.clone(),
        Head::Heading => "the heading".into(),
        Head::Sentence { article, selector, words, .. } => format!("{article} {} {words}", selector.text),
    }
}

/// Prints steps without their root, as in `.lines[0]`.
pub fn suffix<S: Printable>(steps: &[Step<S>]) -> String {
    Style::Brief.steps("it".into(), steps).split_off("it".len())
}
