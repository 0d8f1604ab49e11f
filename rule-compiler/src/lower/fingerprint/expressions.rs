//! The fingerprints of expressions.

use std::collections::HashMap;

use proc_macro2::{TokenStream, TokenTree};
use rule_core::fingerprint::Fingerprint;
use rule_core::grid::Key;
use rule_core::language::{Operator, Relation};

use crate::lower::program::Program;
use crate::lower::tree::{Assertion, Expr, Node, Path, Root, Step, Test};
use crate::syntax::literal::Numeral;
use crate::syntax::tree::{Case, Connective, Quantifier, Temporal};

const NUMBER: Fingerprint = Fingerprint::of("number");

/// What is needed to hash the expressions of one program.
pub struct Fingerprints {
    /// A name stands for the fingerprint of its definition, so renaming or moving that changes nothing.
    definitions: Vec<Fingerprint>,
    /// The number that stands for each piece of Rust in braces, by the fingerprint of that Rust.
    braces: HashMap<Fingerprint, u64>,
}

/// The fingerprint of Rust code. rustc's own printing of tokens differs between its versions.
pub fn of_rust(tokens: &TokenStream) -> Fingerprint {
    Fingerprint::of("rust").then_all(tokens.clone().into_iter().map(|tree| match tree {
        TokenTree::Group(group) => Fingerprint::of(&format!("{:?}", group.delimiter())).then(of_rust(&group.stream())),
        single => Fingerprint::of(&single.to_string()),
    }))
}

pub(super) fn labelled(label: &str, text: &str) -> Fingerprint {
    Fingerprint::of(label).then(Fingerprint::of(text))
}

/// `4.50` hashes as `4.5` does.
pub(super) fn of_number(Key { mut value, mut detail }: Key) -> Fingerprint {
    while detail > 0 && value % 10 == 0 {
        (value, detail) = (value / 10, detail - 1);
    }
    of_key(NUMBER, Key { value, detail })
}

pub(super) fn of_key(kind: Fingerprint, Key { value, detail }: Key) -> Fingerprint {
    kind.then(Fingerprint(value as u64)).then(Fingerprint((value >> 64) as u64)).then(Fingerprint(detail as u64))
}

/// Here the zero of `4.50` counts, because `toString` and `+` would print it.
fn of_numeral(numeral: Numeral) -> Fingerprint {
    match numeral {
        Numeral::Integer(value) => of_key(NUMBER, Key { value, detail: 0 }),
        Numeral::Decimal(value, places) => of_key(NUMBER, Key { value, detail: places as i32 }),
        Numeral::Single(float) => Fingerprint::of("f32").then(Fingerprint(float.to_bits().into())),
        Numeral::Double(float) | Numeral::Large(float) => Fingerprint::of("f64").then(Fingerprint(float.to_bits())),
    }
}

/// A date or a time hashes as the text in quotes that stands for it.
fn of_temporal(value: Temporal) -> Fingerprint {
    let text = match value {
        Temporal::Date(date) => format!("{date:?}"),
        Temporal::Time(time) => format!("{time:?}"),
        Temporal::Local(moment) => format!("{moment:?}"),
        Temporal::Instant(moment) => format!("{moment:?}"),
        Temporal::Duration(length, _) => {
            return labelled("duration", &format!("{} {} {}", length.months, length.days, length.nanos));
        }
    };
    labelled("text", &text)
}

impl Fingerprints {
    /// Hashes what stands in braces by its code.
    #[cfg(feature = "review")]
    pub fn new(program: &Program) -> Self {
        Self::with_braces(program, HashMap::new())
    }

    /// Hashes what stands in braces by its number, unless it needs a subject. The runtime hashes those pieces in
    /// order: an inner rule by its own fingerprint, whatever its name, and anything else by its code.
    pub fn without_braces(program: &Program) -> Self {
        let mut braces = HashMap::new();
        let visit = &mut |expr: &Expr| match &expr.node {
            Node::Splice(rust) | Node::Applied(rust, _) if !program.needs_subject(rust) => {
                let next = braces.len() as u64;
                braces.entry(of_rust(&rust.tokens)).or_insert(next);
            }
            _ => {}
        };
        program.expressions().for_each(|expr| expr.walk(visit));
        Self::with_braces(program, braces)
    }

    fn with_braces(program: &Program, braces: HashMap<Fingerprint, u64>) -> Self {
        let mut this = Self { definitions: vec![Fingerprint::default(); program.definitions.len()], braces };
        for &index in &program.order {
            this.definitions[index] = this.of(&program.definitions[index].value);
        }
        this
    }

    pub fn of(&self, expr: &Expr) -> Fingerprint {
        let word = Fingerprint::of;
        let start = match &expr.node {
            Node::Reference { definition, .. } => return self.definitions[*definition],
            Node::Path(path) => return self.of_path(path),
            Node::Test(test) => return self.of_test(test),
            // Going from left to right makes `(a + b) + c` hash as `a + b + c` does.
            Node::Arithmetic(first, rest) => {
                let step = |left, (operator, right): &(Operator, Expr)| {
                    word(operator.row().symbol).then(left).then(self.of(right))
                };
                return rest.iter().fold(self.of(first), step);
            }
            Node::Junction(connective, parts) => {
                let joined = |left, right| of_connective(*connective).then(left).then(right);
                return parts.iter().map(|part| self.of(part)).reduce(joined).unwrap_or_default();
            }
            Node::Scaled(count, _, factor) => {
                let scaled = || word("scaled").then(self.of(count)).then(self.of(&factor.value));
                return factor.product.map_or_else(scaled, of_numeral);
            }
            Node::Invalid(_) => word("invalid"),
            Node::Null => word("null"),
            Node::Boolean(truth) => word("boolean").then(Fingerprint::from(*truth)),
            Node::Number(number) => of_numeral(number.value),
            Node::Text(text) => labelled("text", text),
            Node::Unquoted(written, parsed) => labelled("unquoted", written).then(self.of(parsed)),
            Node::Band(written, _) => labelled("band", written),
            Node::Temporal { value, .. } => of_temporal(*value),
            Node::List(_) => word("list"),
            Node::Variant(path) => word("variant").then(of_rust(&path.tokens)),
            Node::Splice(rust) | Node::Applied(rust, _) => {
                let code = of_rust(&rust.tokens);
                word("braces").then(self.braces.get(&code).map_or(code, |number| Fingerprint(*number)))
            }
            Node::Built(constructor, values) => {
                let fields = constructor.fields.iter().zip(values);
                let fields = fields.map(|(name, value)| word(&name.text).then(self.of(value)));
                return of_rust(&constructor.path.tokens).then_set(fields);
            }
            Node::Position { level, .. } => word("position").then(Fingerprint(*level as u64)),
            Node::Optional(connective, _) => word("optional").then(of_connective(*connective)),
            Node::Not(_) => word("not"),
            Node::If(_) => word("if"),
            Node::Fallback(_) => word("??"),
            Node::Negate(_) => word("negate"),
            Node::Call(function, _) => labelled("call", function.row().name),
            Node::UserCall(function, _) => word("function").then(of_rust(&function.path)),
            Node::Quantified(Quantifier::Any, _) => word("any"),
            Node::Quantified(Quantifier::All, _) => word("all"),
            Node::Quantified(Quantifier::None, _) => word("none"),
            Node::Filter(_) => word("where"),
            Node::Mapped(_) => word("for"),
            Node::Assertion(assertion) => of_assertion(assertion),
        };
        start.then_all(expr.children().into_iter().map(|child| self.of(child)))
    }

    fn of_path(&self, path: &Path) -> Fingerprint {
        let root = match &path.root {
            Root::Subject(index) => Fingerprint::of("subject").then(Fingerprint(*index as u64)),
            Root::Item(level) => Fingerprint::of("item").then(Fingerprint(*level as u64)),
            Root::Value(value) => self.of(value),
        };
        root.then_all(path.steps.iter().enumerate().map(|(index, step)| match step {
            Step::Field(name) => labelled("field", path.key_at(index).unwrap_or(&name.text)),
            Step::Index(key) => Fingerprint::of("index").then(self.of(key)),
        }))
    }

    /// An operand of a test, where only the value of a number counts.
    fn of_compared(&self, operand: &Expr) -> Fingerprint {
        let numeral = match &operand.node {
            Node::List(items) => {
                return Fingerprint::of("list").then_all(items.iter().map(|item| self.of_compared(item)));
            }
            Node::Scaled(.., factor) => factor.product,
            _ => operand.numeral(),
        };
        match numeral {
            Some(Numeral::Decimal(value, places)) => of_number(Key { value, detail: places as i32 }),
            _ => self.of(operand),
        }
    }

    /// `a != b` hashes as `not a == b` does.
    fn of_test(&self, test: &Test) -> Fingerprint {
        let detail = match test.relation {
            Relation::Valid(format) => format.row().function,
            Relation::MatchesWhole => "whole",
            _ => "",
        };
        let start = labelled(test.relation.row().method, detail);
        let start = start.then_all([test.case == Case::Ignored, test.two_valued].map(Fingerprint::from));
        let plain = start.then_all(test.operands.iter().map(|operand| self.of_compared(operand)));
        if test.negated { Fingerprint::of("not").then(plain) } else { plain }
    }
}

fn of_connective(connective: Connective) -> Fingerprint {
    Fingerprint::of(match connective {
        Connective::Or => "or",
        Connective::Xor => "xor",
        Connective::And => "and",
    })
}

/// All of an entry but its expressions.
fn of_assertion(assertion: &Assertion) -> Fingerprint {
    let Assertion { name, is_warning, when, blamed, values, message, next, .. } = assertion;
    let counts = [usize::from(*is_warning), when.iter().len(), blamed.len(), values.len(), next.iter().len()];
    let words = message.iter().flat_map(|message| &message.parts);
    let words =
        words.map(|(words, value)| Fingerprint::of(words).then(Fingerprint(value.map_or(0, |at| at as u64 + 1))));
    (labelled("check", name).then_all(counts.map(|count| Fingerprint(count as u64))))
        .then_all(values.iter().map(|(name, _)| Fingerprint::of(name)))
        .then_all(words)
}
