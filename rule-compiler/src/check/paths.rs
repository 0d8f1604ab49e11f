//! Decides whose field each path starts at, and puts its names in snake case.

use proc_macro2::TokenTree;

use super::refuse;
use crate::diagnostic::Report;
use crate::input::names::{is_name, snake_case};
use crate::input::{Rust, Subject};
use crate::syntax::print::full_path;
use crate::syntax::tree::{Expr, Marking, Name, Node, Path, Root, Step};

/// Each filter of a filtered list doubles the compiler's work.
const MAX_FILTERS: usize = 10;

/// A `where` or `for` that encloses the path being resolved.
struct Scope {
    /// Where its list comes from.
    origin: Option<String>,
    item: Option<String>,
}

pub struct Resolver<'s> {
    subjects: &'s [Subject],
    /// Innermost last.
    scopes: Vec<Scope>,
    /// Where each definition's value comes from, if it is a path or a filter of one.
    definitions: Vec<Option<String>>,
    /// How many filters each definition's value has been through.
    filters: Vec<usize>,
}

impl<'s> Resolver<'s> {
    pub fn new(subjects: &'s [Subject], definitions: usize) -> Self {
        Self { subjects, scopes: Vec::new(), definitions: vec![None; definitions], filters: vec![0; definitions] }
    }

    pub fn define(&mut self, index: usize, value: &mut Expr, report: &mut Report) {
        self.resolve(value, report);
        self.definitions[index] = self.origin(value);
        self.filters[index] = self.filters_in(value);
    }

    pub fn resolve(&mut self, expr: &mut Expr, report: &mut Report) {
        if let Node::Filter(each) | Node::Quantified(_, each) | Node::Mapped(each) = &mut expr.node {
            self.resolve(&mut each.list, report);
            self.scopes.push(Scope { origin: self.origin(&each.list), item: each.item.clone() });
            self.resolve(&mut each.body, report);
            self.scopes.pop();
            if let Node::Mapped(each) = &mut expr.node
                && outlives_item(&each.body, self.scopes.len() + 1)
            {
                let message = "the value before `for` cannot be a list that is filtered or computed from the item; \
                     make one value of it, with `sum(...)`, `count(...)` or `first(...)`";
                refuse(&mut each.body, message, report);
            }
            if self.filters_in(expr) > MAX_FILTERS {
                let advice = "join the conditions with `and` in one `where`";
                refuse(
                    expr,
                    format!("this list is filtered more often than the limit of {MAX_FILTERS} times; {advice}"),
                    report,
                );
            }
            return;
        }
        expr.children_mut().into_iter().for_each(|child| self.resolve(child, report));
        if let Node::Splice(rust) = &expr.node
            && let Some(name) = self.captured(rust)
        {
            let advice = match self.named_item(&name) {
                Some(_) => "to hand an item to Rust, list a function in `#[functions(...)]` and call it".to_owned(),
                None => format!("make it a `const`, or a named subject, as in `<Order, {name}: Type>`"),
            };
            refuse(expr, format!("`{name}` is no subject, and a rule cannot capture a variable; {advice}"), report);
        }
        if let Node::Path(path) = &mut expr.node
            && let Err(message) = self.path(path)
        {
            refuse(expr, message, report);
        }
        if let Node::Requirement(requirement) = &mut expr.node {
            requirement.values.iter_mut().for_each(mark_constants);
        }
    }

    /// The variable that spliced code plainly starts with, if it is no subject.
    fn captured(&self, rust: &Rust) -> Option<String> {
        let mut trees = rust.tokens.clone().into_iter();
        let TokenTree::Ident(first) = trees.next()? else { return None };
        let is_whole = trees.next().is_none_or(|next| matches!(next, TokenTree::Punct(dot) if dot.as_char() == '.'));
        let name = first.to_string();
        let is_variable = is_whole && name.starts_with(char::is_lowercase) && name != "true" && name != "false";
        (is_variable && self.subjects.iter().all(|subject| subject.binding.as_ref() != Some(&first))).then_some(name)
    }

    fn filters_in(&self, list: &Expr) -> usize {
        match &list.node {
            Node::Filter(each) | Node::Mapped(each) => 1 + self.filters_in(&each.list),
            Node::Path(Path { root: Root::Value(value), .. }) => self.filters_in(value),
            Node::Reference { definition, .. } => self.filters[*definition],
            _ => 0,
        }
    }

    fn origin(&self, expr: &Expr) -> Option<String> {
        match &expr.node {
            Node::Path(path) => full_path(path),
            Node::Filter(each) => self.origin(&each.list),
            Node::Mapped(each) => self.origin(&each.body),
            Node::Call(function, arguments) if ["first", "last"].contains(&function.name) => {
                self.origin(arguments.first()?)
            }
            Node::Reference { definition, .. } => self.definitions[*definition].clone(),
            _ => None,
        }
    }

    fn path(&self, path: &mut Path) -> Result<(), String> {
        if let Root::Unresolved(marking) = path.root {
            let steps = path.steps.len();
            path.root = self.root(marking, &mut path.steps)?;
            path.is_bare = matches!(marking, Marking::Bare | Marking::Field) && path.steps.len() == steps;
        }
        for step in &mut path.steps {
            let Step::Field(Name { text, .. }) = step else { continue };
            let snake = snake_case(text);
            if !is_name(&snake) {
                return Err(format!(
                    "`{text}` cannot be the name of a field; a name has letters, digits and underscores"
                ));
            }
            path.spellings.push(std::mem::replace(text, snake));
        }
        // A bare first name must not be mistaken for a subject or an item when it is read again.
        let unnamed = self.unnamed_item();
        let stands_alone = matches!(path.steps.first(), Some(Step::Field(first))
            if self.subjects.iter().all(|subject| subject.name() != first.text)
                && (unnamed.is_none() || first.text != "it")
                && self.named_item(&first.text).is_none()
                && !first.is_position());
        (path.origin, path.qualifier) = match &path.root {
            Root::Subject(index) => {
                let name = self.subjects[*index].name();
                let implied = *index == 0 && unnamed.is_none() && stands_alone;
                let dollar = if self.named_item(&name).is_some() { "$." } else { "" };
                let qualifier = (!implied).then(|| format!("{dollar}{name}"));
                (Some(name), qualifier)
            }
            Root::Item(level) => {
                let Scope { origin, item } = &self.scopes[*level];
                (origin.clone(), item.clone().or_else(|| (!stands_alone).then(|| "it".to_owned())))
            }
            Root::Value(value) => (self.origin(value), None),
            Root::Unresolved(_) => (None, None),
        };
        Ok(())
    }

    /// The level of the item that bare names are fields of.
    fn unnamed_item(&self) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.item.is_none())
    }

    fn named_item(&self, name: &str) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.item.as_deref() == Some(name))
    }

    /// Finds the root, and takes the step that names it off `steps`.
    fn root(&self, marking: Marking, steps: &mut Vec<Step>) -> Result<Root, String> {
        let first = if let Some(Step::Field(name)) = steps.first() { name.text.clone() } else { String::new() };
        let (unnamed, item) = (self.unnamed_item().map(Root::Item), self.named_item(&first).map(Root::Item));
        let named = match marking {
            Marking::Its if unnamed.is_none() => {
                return Err(match self.scopes.last().and_then(|scope| scope.item.as_ref()) {
                    Some(item) => {
                        format!("`its` is an item without a name; here write `{item}.{}`", snake_case(&first))
                    }
                    None => format!("`its` is the item inside `where (...)`; here write `__{first}__` alone"),
                });
            }
            Marking::Its | Marking::Field => None,
            Marking::Bare | Marking::Braces | Marking::Selector if item.is_some() => item,
            Marking::Bare | Marking::Braces if unnamed.is_some() && first.eq_ignore_ascii_case("it") => unnamed.clone(),
            Marking::Selector => {
                self.subject(&first, |name| snake_case(name) == snake_case(&first))?.map(Root::Subject)
            }
            _ => self.subject(&first, |name| name == first)?.map(Root::Subject),
        };
        match (named, unnamed) {
            (Some(root), _) => {
                steps.remove(0);
                Ok(root)
            }
            (None, Some(item)) if !matches!(marking, Marking::Selector | Marking::Dollar) => Ok(item),
            _ if self.subjects.is_empty() => Err(format!("this rule has no subject to read `{first}` from")),
            _ => Ok(Root::Subject(0)),
        }
    }

    /// The subject that has a fitting name, or else a fitting type.
    fn subject(&self, written: &str, fits: impl Fn(&str) -> bool) -> Result<Option<usize>, String> {
        let those = |name: fn(&Subject) -> String| {
            (0..self.subjects.len()).filter(|index| fits(&name(&self.subjects[*index]))).collect::<Vec<_>>()
        };
        let by_name = those(Subject::name);
        match if by_name.is_empty() { those(|subject| subject.type_name.clone()) } else { by_name }.as_slice() {
            [] => Ok(None),
            [only] => Ok(Some(*only)),
            _ => Err(format!(
                "`{written}` could be either of two subjects; \
                 name them, as in `<buyer: {written}, seller: {written}>`, and use those names"
            )),
        }
    }
}

/// Marks each name in capitals in the `value` of a message.
fn mark_constants(value: &mut Expr) {
    value.children_mut().into_iter().for_each(mark_constants);
    if let Node::Path(path @ Path { root: Root::Subject(0), is_bare: true, .. }) = &mut value.node {
        let is_in_capitals = |name: &String| name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase);
        path.may_be_constant = path.spellings.first().is_some_and(is_in_capitals);
    }
}

/// Whether `value` may be a view that goes on reading the item of the innermost of `depth` loops after its turn.
fn outlives_item(value: &Expr, depth: usize) -> bool {
    match &value.node {
        Node::Filter(each) | Node::Mapped(each) => {
            each.body.loops_needed(depth) == depth || outlives_item(&each.list, depth)
        }
        Node::Path(Path { root: Root::Value(list), steps, .. }) => {
            steps.iter().all(|step| matches!(step, Step::Field(_))) && outlives_item(list, depth)
        }
        Node::If(parts) => parts[1..].iter().any(|part| outlives_item(part, depth)),
        Node::Fallback(parts) | Node::List(parts) => parts.iter().any(|part| outlives_item(part, depth)),
        _ => false,
    }
}
