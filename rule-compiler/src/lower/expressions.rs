//! Lowers expressions: gives each its id, each literal its value, and each path its root.

use rule_core::reading::MAX_SCALE;

use super::program::Definition;
use super::resolve::Resolver;
use super::settle::settle;
use super::tree::{Assertion, Each, Expr, Factor, Id, Node, Number, Root, Step, Test, Text};
use crate::diagnostic::{Place, Report};
use crate::input::{Options, Subject};
use crate::syntax::literal::{self, Numeral};
use crate::syntax::quoted;
use crate::syntax::tree::{self as raw, Temporal, Unit};

const TOO_LARGE: &str = "this number is too large; integers have at most 38 digits, and floats reach 1e308";

pub struct Lowerer<'l> {
    resolver: Resolver<'l>,
    options: Options,
    report: &'l mut Report,
    /// How many ids have been given out.
    ids: usize,
}

impl<'l> Lowerer<'l> {
    pub fn new(subjects: &'l [Subject], options: Options, definitions: usize, report: &'l mut Report) -> Self {
        Self { resolver: Resolver::new(subjects, definitions), options, report, ids: 0 }
    }

    /// Lowers the definitions in `order`, and gives them in the order in which they were written.
    pub fn definitions(&mut self, written: Vec<raw::Definition>, order: &[usize]) -> Vec<Definition> {
        let mut pending = Vec::from_iter(written.into_iter().map(Some));
        let mut lowered = Vec::from_iter(pending.iter().map(|_| None));
        for &index in order {
            lowered[index] = pending[index].take().map(|raw::Definition { head, place, value }| {
                let mut value = self.expr(value);
                self.resolver.define(index, &value);
                settle(&mut value, self.options, self.report);
                Definition { head, place, value }
            });
        }
        lowered.into_iter().flatten().collect()
    }

    /// Lowers an expression that is no part of another.
    pub fn tree(&mut self, raw: raw::Expr) -> Expr {
        let mut expr = self.expr(raw);
        settle(&mut expr, self.options, self.report);
        expr
    }

    fn expr(&mut self, raw::Expr { node, place, .. }: raw::Expr) -> Expr {
        let node = self.node(node, place).and_then(|node| self.resolver.check(&node).map(|()| node));
        let node = node.unwrap_or_else(|message| {
            self.report.error(place, message);
            Node::Invalid(Vec::new())
        });
        self.numbered(node, place)
    }

    fn numbered(&mut self, node: Node, place: Place) -> Expr {
        self.ids += 1;
        Expr { id: Id(self.ids - 1), node, place }
    }

    fn all(&mut self, raw: Vec<raw::Expr>) -> Vec<Expr> {
        raw.into_iter().map(|part| self.expr(part)).collect()
    }

    /// The lowered node, or what is wrong with it.
    fn node(&mut self, raw: raw::Node, place: Place) -> Result<Node, String> {
        use raw::Node as Raw;
        Ok(match raw {
            Raw::Invalid(parts) => Node::Invalid(self.all(parts)),
            Raw::Null => Node::Null,
            Raw::Boolean(truth) => Node::Boolean(truth),
            Raw::Number(written) => {
                Node::Number(Number { value: literal::numeral(&written).ok_or(TOO_LARGE)?, written })
            }
            Raw::Text(text) => Node::Text(Text { parsed: quoted::parsed(&text), text }),
            Raw::Unquoted(written, parsed) => Node::Unquoted(written, self.expr(*parsed).into()),
            Raw::Band(written, ends) => Node::Band(written, ends),
            Raw::Temporal { written, value } => Node::Temporal { written, value },
            Raw::List(items) => Node::List(self.all(items)),
            Raw::Variant(rust) => Node::Variant(rust),
            Raw::Splice(rust) => Node::Splice(rust),
            Raw::Applied(program, arguments) => Node::Applied(program, self.all(arguments)),
            Raw::Built(constructor, values) => Node::Built(constructor, self.all(values)),
            Raw::Position { level, written } => Node::Position { level, written },
            Raw::Path(path) => self.path(path, place)?,
            Raw::Reference { definition, written } => Node::Reference { definition, written },
            Raw::Junction(connective, parts) => Node::Junction(connective, self.all(parts)),
            Raw::Optional(connective, parts) => Node::Optional(connective, self.all(parts)),
            Raw::Not(inner) => Node::Not(self.expr(*inner).into()),
            Raw::If(parts) => Node::If(parts.map(|part| self.expr(part)).into()),
            Raw::Fallback(parts) => Node::Fallback(self.all(parts)),
            Raw::Arithmetic(first, rest) => Node::Arithmetic(
                self.expr(*first).into(),
                rest.into_iter().map(|(operator, operand)| (operator, self.expr(operand))).collect(),
            ),
            Raw::Negate(inner) => Node::Negate(self.expr(*inner).into()),
            Raw::Scaled(count, unit, ()) => self.scaled(*count, unit, place),
            Raw::Call(function, arguments) => Node::Call(function, self.all(arguments)),
            Raw::UserCall(function, arguments) => Node::UserCall(function, self.all(arguments)),
            Raw::Test(raw::Test { relation, operands, negated, case, two_valued }) => {
                Node::Test(Test { relation, operands: self.all(operands), negated, case, two_valued })
            }
            Raw::Quantified(quantifier, each) => Node::Quantified(quantifier, self.each(*each)),
            Raw::Filter(each) => Node::Filter(self.each(*each)),
            Raw::Mapped(each) => self.mapped(*each),
            Raw::Assertion(assertion) => self.assertion(*assertion),
        })
    }

    fn path(&mut self, raw::Path { root, steps, may_name_keys }: raw::Path, place: Place) -> Result<Node, String> {
        if let (raw::Root::Name(marking), Some(raw::Step::Field(name))) = (&root, steps.first())
            && let Some(level) = self.resolver.position(*marking, &name.text)
        {
            let position = raw::Node::Position { level, written: name.text.clone() };
            if steps.len() == 1 {
                return self.node(position, place);
            }
            let root = raw::Root::Value(Box::new(position.at(name.place)));
            return self.path(raw::Path { root, steps: steps[1..].to_vec(), may_name_keys }, place);
        }
        let path = match root {
            raw::Root::Name(marking) => {
                let steps = self.steps(steps);
                self.resolver.path_from_name(marking, steps, may_name_keys)
            }
            raw::Root::Value(value) => {
                let (value, steps) = (self.expr(*value), self.steps(steps));
                self.resolver.path(Root::Value(value.into()), steps, may_name_keys)
            }
        };
        path.map(Node::Path)
    }

    fn steps(&mut self, raw: Vec<raw::Step>) -> Vec<Step> {
        let step = |step| match step {
            raw::Step::Field(name) => Step::Field(name),
            raw::Step::Index(key) => Step::Index(self.expr(key)),
        };
        raw.into_iter().map(step).collect()
    }

    fn scaled(&mut self, count: raw::Expr, unit: Unit, place: Place) -> Node {
        let count = self.expr(count);
        let product = match (unit, count.numeral()) {
            (Unit::Percent, Some(Numeral::Integer(digits))) => Some(Numeral::Decimal(digits, 2)),
            (Unit::Percent, Some(Numeral::Decimal(digits, scale))) if scale + 2 <= MAX_SCALE => {
                Some(Numeral::Decimal(digits, scale + 2))
            }
            _ => None,
        };
        let factor = match unit {
            Unit::Percent => Node::Number(Number { written: "1 percent".into(), value: Numeral::Decimal(1, 2) }),
            Unit::Time(name, length) => Node::Temporal {
                written: format!("1 {name}"),
                value: Temporal::Duration(length, literal::kind_of_duration(length)),
            },
        };
        Node::Scaled(count.into(), unit, Factor { value: self.numbered(factor, place).into(), product })
    }

    fn each(&mut self, raw::Each { list, body, item, position }: raw::Each) -> Box<Each> {
        let list = self.expr(list);
        self.resolver.enter_loop(&list, item.clone(), position.clone());
        let body = self.expr(body);
        self.resolver.leave_loop();
        Box::new(Each { list, body, item, position })
    }

    fn mapped(&mut self, raw: raw::Each) -> Node {
        let mut each = self.each(raw);
        if self.resolver.outlives_item(&each.body) {
            let message = "the value before `for` cannot be a list that is filtered or computed from the item; \
                 make one value of it, with `sum(...)`, `count(...)` or `first(...)`";
            each.body.refuse(message, self.report);
        }
        Node::Mapped(each)
    }

    fn assertion(&mut self, raw: raw::Assertion) -> Node {
        let raw::Assertion { name, is_named, is_warning, when, condition, blamed, values, declared, message, next } =
            raw;
        let (when, condition, blamed) = (when.map(|when| self.expr(when)), self.expr(condition), self.all(blamed));
        self.resolver.is_in_message = true;
        let values = values.into_iter().map(|(name, value)| (name, self.expr(value))).collect();
        self.resolver.is_in_message = false;
        let next = next.map(|next| self.expr(next));
        Node::Assertion(Box::new(Assertion {
            name,
            is_named,
            is_warning,
            when,
            condition,
            blamed,
            values,
            declared,
            message,
            next,
        }))
    }
}
