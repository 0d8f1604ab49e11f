//! The values that a rule tests. Two tests share a variable if they write its value alike.

use std::collections::HashMap;

use rule_core::language::Function;

use super::values::{Bounds, Constant};
use crate::input::names::snake_case;
use crate::lower::{Expr, Id, Node, Path, Program, Root, Step};
use crate::syntax::literal::Numeral;
use crate::syntax::print::Style;

pub struct TestedValue<'c> {
    /// The value as it was first written.
    pub written: &'c Expr,
    /// `written`, or the value that it refers to by name.
    pub value: &'c Expr,
    pub constants: Vec<Constant>,
    /// The first `value ?? default` that is tested.
    pub with_default: Option<&'c Expr>,
}

pub struct Variables<'c> {
    pub program: &'c Program,
    pub list: Vec<TestedValue<'c>>,
    numbers: HashMap<String, usize>,
    /// The numbers of named values, so that a long one is not printed for each use.
    named: HashMap<Id, usize>,
    /// A number for each enclosing loop, which no other loop has.
    loops: Vec<usize>,
    /// How many numbers have been given out to loops and keys.
    serial: usize,
}

/// The names in a path of fields.
fn fields(expr: &Expr) -> Option<(&Root, Vec<&str>)> {
    let Node::Path(path @ Path { root: root @ (Root::Subject(_) | Root::Item(_)), steps, .. }) = &expr.node else {
        return None;
    };
    let names = steps.iter().enumerate().map(|(index, step)| match step {
        Step::Field(name) => Some(path.key_at(index).unwrap_or(&name.text)),
        Step::Index(_) => None,
    });
    Some((root, names.collect::<Option<_>>()?))
}

/// Whether `expr` holds Rust that may give a new value each time, or a map key that does not print as written.
fn may_vary(expr: &Expr) -> bool {
    let mut varies = false;
    expr.walk(&mut |inner| {
        varies |= match &inner.node {
            Node::Splice(rust) | Node::Applied(rust, _) => rust.written.contains(['(', '!', '{']),
            Node::Path(path) => path.may_name_keys && path.spellings.iter().skip(1).any(|key| *key != snake_case(key)),
            _ => false,
        }
    });
    varies
}

impl<'c> TestedValue<'c> {
    /// What the function that computes the value says of it.
    pub fn bounds(&self) -> Bounds {
        let Node::Call(function, _) = &self.value.node else { return Bounds::default() };
        Bounds { range: function.row().range.unwrap_or_default(), places: self.places() }
    }

    /// The number of decimal places that the value is rounded to, if a literal gives it.
    fn places(&self) -> Option<u32> {
        match &self.value.node {
            Node::Call(Function::Round | Function::Floor | Function::Ceil, _) => Some(0),
            Node::Call(Function::RoundTo | Function::RoundHalfEven, arguments) => match arguments.get(1)?.numeral()? {
                Numeral::Integer(places) => u32::try_from(places.max(0)).ok(),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether the value has the range of a Rust type, as a field or the result of an inner rule does. A loop's item
    /// alone does not.
    pub fn is_field(&self, program: &Program) -> bool {
        let is_from_rust = |expr: &Expr| matches!(expr.node, Node::Splice(_) | Node::Applied(..) | Node::UserCall(..));
        match &self.value.node {
            Node::Path(path @ Path { root: Root::Value(owner), .. }) => {
                is_from_rust(program.resolved(owner)) && !path.has_index()
            }
            _ => {
                is_from_rust(self.value)
                    || fields(self.value)
                        .is_some_and(|(root, names)| matches!(root, Root::Subject(_)) || !names.is_empty())
            }
        }
    }

    /// The field that the value reads, and any function with a known range around it, such as `hour`. The field's path
    /// is normalized, as rules may leave underscores out of a name.
    fn reads(&self) -> Option<(String, Option<Function>)> {
        let (field, function) = match &self.value.node {
            Node::Call(function, arguments) if function.row().range.is_some() => (arguments.first()?, Some(*function)),
            _ => (self.value, None),
        };
        let (Root::Subject(subject), names) = fields(field)? else { return None };
        let normalized = |name: &str| name.replace(['_', '-'], "").to_lowercase();
        Some((names.iter().fold(format!("{subject}."), |path, name| path + &normalized(name) + "."), function))
    }
}

impl<'c> Variables<'c> {
    pub fn new(program: &'c Program) -> Self {
        Self { program, list: Vec::new(), numbers: HashMap::new(), named: HashMap::new(), loops: Vec::new(), serial: 0 }
    }

    pub fn enter_loop(&mut self) {
        self.serial += 1;
        self.loops.push(self.serial);
    }

    pub fn leave_loop(&mut self) {
        self.loops.pop();
    }

    /// A key that tells `expr`, which prints as `text`, from other values.
    pub fn key(&mut self, expr: &Expr, text: &str) -> String {
        self.serial += 1;
        format!("({} {text}", if may_vary(expr) { self.serial } else { self.loops.last().copied().unwrap_or(0) })
    }

    pub fn number(&mut self, written: &'c Expr) -> usize {
        let value = self.program.resolved(written);
        let is_named = value.id != written.id;
        if is_named && let Some(number) = self.named.get(&value.id) {
            return *number;
        }
        let key = match fields(value) {
            Some((Root::Subject(subject), names)) => format!("{subject}.{}", names.join(".")),
            Some((Root::Item(level), names)) => format!("it {:?}.{}", self.loops.get(*level), names.join(".")),
            // What a name stands for was written outside the loops, and prints as it would there.
            _ if is_named => {
                let loops = std::mem::take(&mut self.loops);
                let key = if may_vary(value) {
                    format!("{:?}", value.id)
                } else {
                    self.key(value, &Style::Source.print(value))
                };
                self.loops = loops;
                key
            }
            _ => self.key(value, &Style::Source.print(value)),
        };
        let number = *self.numbers.entry(key).or_insert_with(|| {
            self.list.push(TestedValue { written, value, constants: Vec::new(), with_default: None });
            self.list.len() - 1
        });
        if is_named {
            self.named.insert(value.id, number);
        }
        number
    }

    /// Which variables can take any values of their types independently. Of `name` and `length(name)`, only `name` can.
    pub fn free(&self) -> Vec<bool> {
        let reads = self.list.iter().enumerate().filter_map(|(number, variable)| Some((variable.reads()?, number)));
        let (mut reads, mut free) = (Vec::from_iter(reads), vec![false; self.list.len()]);
        let name = |function: &Option<Function>| function.map(|function| function.row().name);
        reads.sort_by_cached_key(|((path, function), number)| (path.clone(), name(function), *number));
        let is_independent =
            |function: &Option<Function>| function.is_some_and(|function| function.row().is_independent);
        let mut taken: Option<&(String, Option<Function>)> = None;
        for (index, (read @ (path, function), number)) in reads.iter().enumerate() {
            let depends = taken.is_some_and(|(owner, other)| {
                let are_parts = owner == path && other != function && is_independent(other) && is_independent(function);
                path.starts_with(owner) && !are_parts
            });
            // A value that is only tested for null lets its fields be the free ones.
            let gives_way = self.list[*number].constants.is_empty()
                && reads.get(index + 1).is_some_and(|((next, _), _)| next.starts_with(path));
            if !depends && !gives_way {
                (free[*number], taken) = (true, Some(read));
            }
        }
        free
    }
}
