//! The constraints of logic, arithmetic and functions.

use rule_core::language::{Body, Function, KindId, Operator, Parameter, Requirement, Yields};

use super::operands::{alone, apart};
use super::{Collector, DEEPEST, Given, TypeVar, Words};
use crate::lower::{Each, Expr, Node, Priority};
use crate::syntax::print::{self, Level, Style, operand_levels};
use crate::syntax::tree::Unit;

const BOOLEAN: TypeVar = TypeVar::of(KindId::Boolean);
/// In a long chain of operators, advice quotes at most this many steps on either side.
const QUOTED_STEPS: usize = 8;

impl Collector<'_> {
    pub(super) fn condition(&mut self, expr: &Expr) -> TypeVar {
        let value = self.value(expr);
        if value != BOOLEAN {
            self.require(Requirement::Condition, value, expr.place, || alone(Style::Brief.at(Level::Fallback, expr)));
        }
        BOOLEAN
    }

    pub(super) fn value(&mut self, expr: &Expr) -> TypeVar {
        self.covering(expr, |collector| collector.node(expr))
    }

    fn node(&mut self, expr: &Expr) -> TypeVar {
        match &expr.node {
            Node::Invalid(parts) | Node::Built(_, parts) => {
                parts.iter().for_each(|part| _ = self.value(part));
                TypeVar::UNKNOWN
            }
            Node::Null | Node::Unquoted(..) | Node::Band(..) => TypeVar::UNKNOWN,
            Node::Splice(_) => self.rust(expr, false),
            Node::Applied(program, arguments) => {
                self.arguments(program, arguments);
                self.rust(expr, false)
            }
            Node::Position { level, .. } => self.items.get(*level).map_or(TypeVar::UNKNOWN, |item| item.2),
            Node::Boolean(_) => BOOLEAN,
            Node::Number(number) => TypeVar::of(number.value.kind()),
            Node::Text(_) => TypeVar::of(KindId::Text),
            Node::Assertion(assertion) => {
                assertion.when.iter().chain([&assertion.condition]).for_each(|part| _ = self.condition(part));
                assertion.blamed.iter().for_each(|path| _ = self.tested_for_null(path));
                assertion.values.iter().for_each(|(_, value)| _ = self.value(value));
                assertion.next.iter().for_each(|next| _ = self.condition(next));
                BOOLEAN
            }
            Node::Temporal { value, .. } => TypeVar::of(value.kind()),
            Node::List(items) => self.list(items, TypeVar::UNKNOWN),
            Node::Variant(rust) => self.variant(expr, rust, TypeVar::UNKNOWN),
            Node::Path(path) => self.path(expr, path, None),
            Node::Reference { definition, .. } => self.definitions[*definition],
            Node::Junction(_, parts) | Node::Optional(_, parts) => {
                parts.iter().fold(BOOLEAN, |_, part| self.condition(part))
            }
            Node::Not(inner) => self.condition(inner),
            Node::If(parts) => {
                let [condition, branches @ ..] = parts.as_ref();
                self.condition(condition);
                let anchor = Expr::anchor(branches);
                self.alternatives(Requirement::Join, [&branches[anchor], &branches[1 - anchor]].into_iter())
            }
            Node::Fallback(parts) => self.alternatives(Requirement::Join, parts.iter()),
            Node::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Node::Negate(inner) => {
                let value = self.value(inner);
                self.require(Requirement::Signed, value, inner.place, || alone(print::short(inner)))
            }
            Node::Scaled(count, Unit::Time(..), factor) => {
                self.of_kind(KindId::Integer, count, || alone(print::short(count)));
                self.node(&factor.value)
            }
            Node::Scaled(count, Unit::Percent, factor) => {
                let pair = [self.value(count), self.node(&factor.value)];
                let words = || apart(print::short(count), print::short(&factor.value));
                self.require_pair(Requirement::Times, pair, expr.place, words)
            }
            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::UserCall(_, arguments) => {
                // Untyped arguments take their kind from the function's parameters, which only rustc knows.
                let typed = arguments.iter().filter(|argument| argument.priority() == Priority::Typed);
                typed.for_each(|argument| _ = self.value(argument));
                self.rust(expr, false)
            }
            Node::Test(test) => {
                self.test(expr, test);
                BOOLEAN
            }
            Node::Quantified(_, each) => self.each(each, Self::condition).1,
            Node::Filter(each) => {
                let (item, _) = self.each(each, Self::condition);
                self.list_of(item)
            }
            Node::Mapped(each) => {
                let (_, value) = self.each(each, Self::value);
                self.list_of(value)
            }
        }
    }

    /// The common type of values of which one is taken, such as the branches of an `if`.
    fn alternatives<'e>(&mut self, requirement: Requirement, parts: impl Iterator<Item = &'e Expr>) -> TypeVar {
        let mut parts = parts.filter(|part| !matches!(part.node, Node::Null));
        let Some(first) = parts.next() else { return TypeVar::UNKNOWN };
        let mut kind = self.value(first);
        for part in parts {
            let next = if part.priority() == Priority::Nulls { self.any_list() } else { self.beside(part, kind) };
            let words = || apart(print::short(first), print::short(part));
            kind = self.require_pair(requirement, [kind, next], part.place, words);
        }
        kind
    }

    /// The types of a loop's item and of its body, whose constraints `collect` adds.
    fn each(&mut self, each: &Each, collect: fn(&mut Self, &Expr) -> TypeVar) -> (TypeVar, TypeVar) {
        let Each { list, body, item: name, position } = each;
        let value = self.value(list);
        let item = self.require(Requirement::Items, value, list.place, || alone(print::short(list)));
        if position.is_some() && each.numbered().id == list.id {
            let position = self.require(Requirement::Numbered, value, list.place, || alone(print::short(list)));
            self.positions.insert(list.id, position);
        }
        self.items.push((
            item,
            name.clone(),
            self.positions.get(&each.numbered().id).copied().unwrap_or(TypeVar::UNKNOWN),
        ));
        let body = collect(self, body);
        self.items.pop();
        (item, body)
    }

    /// Requires `requirement` of the keys that the `for` in `pairs` computes. Returns the type of its item.
    fn keyed(&mut self, requirement: Requirement, pairs: &Expr) -> TypeVar {
        let Some(each) = pairs.node.each() else { return self.value(pairs) };
        let mut item = TypeVar::UNKNOWN;
        self.covering(pairs, |collector| {
            let key;
            (item, key) = collector.each(each, Self::value);
            let keys = collector.list_of(key);
            collector.require(requirement, keys, each.body.place, || {
                alone(print::short(&each.list) + &print::short(&each.body).replacen("item", "", 1))
            })
        });
        item
    }

    fn arithmetic(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> TypeVar {
        // A quoted date is text beside some kinds and a date beside others, so it is left to rustc.
        let operand = |collector: &mut Self, expr: &Expr, other: Option<TypeVar>| match (&expr.node, other) {
            (Node::Text(text), _) if text.temporal().is_some() => TypeVar::UNKNOWN,
            (Node::Path(_), Some(other)) => collector.beside(expr, other),
            _ => collector.value(expr),
        };
        let steps = |steps: &[(Operator, Expr)]| -> String {
            let step = |(operator, operand): &(Operator, Expr)| {
                format!(" {} {}", operator.row().symbol, Style::Brief.at(operand_levels(*operator).1, operand))
            };
            if steps.len() > QUOTED_STEPS { " …".into() } else { steps.iter().map(step).collect() }
        };
        let mut value = operand(self, first, None);
        for (index, (operator, right)) in rest.iter().enumerate() {
            let (least, least_right) = operand_levels(*operator);
            let words = || {
                let left = Style::Brief.at(least, first) + &steps(&rest[..index]);
                let middle = format!(" {} ", operator.row().symbol);
                [String::new(), left, middle, Style::Brief.at(least_right, right), steps(&rest[index + 1..])]
            };
            let pair = [value, operand(self, right, Some(value))];
            value = self.require_pair(operator.row().requirement, pair, first.place.to(right.place), words);
        }
        value
    }

    /// Requires that `operand` is of this kind.
    pub(super) fn of_kind(&mut self, kind: KindId, operand: &Expr, words: impl FnOnce() -> Words) -> TypeVar {
        let (value, wanted) = (self.value(operand), TypeVar::of(kind));
        if value == wanted { value } else { self.require_pair(Requirement::Is, [value, wanted], operand.place, words) }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> TypeVar {
        let name = function.row().name;
        let words = |index: usize| {
            let printed = |arguments: &[Expr], form: fn(String) -> String| -> String {
                arguments.iter().map(print::short).map(form).collect()
            };
            let before = format!("{name}({}", printed(&arguments[..index], |text| text + ", "));
            let after = printed(&arguments[index + 1..], |text| format!(", {text}")) + ")";
            [before, print::short(&arguments[index]), String::new(), name.into(), after]
        };
        match (function.row().body, arguments) {
            (Body::Rust(_, _, yields), _) => {
                let mut first: Option<[TypeVar; 2]> = None;
                for (index, (argument, parameter)) in arguments.iter().zip(function.parameters()).enumerate() {
                    let types = match parameter {
                        Parameter::Is(kind) => [self.of_kind(kind, argument, || words(index)); 2],
                        Parameter::Any(requirement) | Parameter::List(requirement) => {
                            let mut value = self.value(argument);
                            if requirement == Requirement::Distinct {
                                // `distinct` compares the structs that the items hold, so those must be described too.
                                value.depth = DEEPEST.min(value.depth + 2);
                            }
                            [value, self.require(requirement, value, argument.place, || words(index))]
                        }
                        Parameter::Keyed(requirement) => [self.keyed(requirement, argument); 2],
                        Parameter::LikeFirst => {
                            let pair = [first.map_or(TypeVar::UNKNOWN, |[first, _]| first), self.value(argument)];
                            let words = || {
                                let [left, right] = [&arguments[0], argument].map(print::short);
                                [format!("{name}("), left, ", ".into(), right, ")".into()]
                            };
                            let place = arguments[0].place.to(argument.place);
                            [self.require_pair(Requirement::Origin, pair, place, words); 2]
                        }
                        Parameter::Zone | Parameter::Pattern => {
                            [self.of_kind(KindId::Text, argument, || words(index)); 2]
                        }
                        Parameter::Clock | Parameter::Store => continue,
                    };
                    first.get_or_insert(types);
                }
                let [argument, solution] = first.unwrap_or([TypeVar::UNKNOWN; 2]);
                match yields {
                    Yields::Always(kind) => TypeVar::of(kind),
                    Yields::Weekday => {
                        let weekday = self.weekday.unwrap_or_else(|| self.given(Given::Weekday));
                        *self.weekday.insert(weekday)
                    }
                    Yields::AsTaken => argument,
                    Yields::AsRequired => solution,
                    Yields::List => match function.parameters().next() {
                        Some(Parameter::Is(_) | Parameter::List(Requirement::Items) | Parameter::Keyed(_)) => {
                            self.list_of(solution)
                        }
                        _ => solution,
                    },
                }
            }
            (Body::Converts(kind), [argument]) => {
                let pair = [self.value(argument), TypeVar::of(kind)];
                self.require_pair(Requirement::Convert, pair, argument.place, || words(0))
            }
            _ if arguments.iter().any(|argument| argument.priority() == Priority::Null) => {
                self.alternatives(Requirement::Extreme, arguments.iter());
                TypeVar::UNKNOWN
            }
            _ => self.alternatives(Requirement::Extreme, arguments.iter()),
        }
    }
}
