//! Decides whose field each path starts at, and puts its names in snake case.

use proc_macro2::TokenTree;

use super::refuse;
use crate::ast::{Expr, Marking, Name, Node, Path, Root, Rust, Step, Subject};
use crate::diagnostic::Report;
use crate::names::{is_name, snake_case};
use crate::print::full_path;

/// Each filter of a filtered list doubles the compiler's work.
const MAX_FILTERS: usize = 10;

pub struct Resolver<'s> {
    subjects: &'s [Subject],
    /// Where the list of each enclosing `where` comes from, innermost last.
    lists: Vec<Option<String>>,
    /// Where each definition's value comes from, if it is a path or a filter of one.
    definitions: Vec<Option<String>>,
    /// How many filters each definition's value has been through.
    filters: Vec<usize>,
}

impl<'s> Resolver<'s> {
    pub fn new(subjects: &'s [Subject], definitions: usize) -> Self {
        Self { subjects, lists: Vec::new(), definitions: vec![None; definitions], filters: vec![0; definitions] }
    }

    pub fn define(&mut self, index: usize, value: &mut Expr, report: &mut Report) {
        self.resolve(value, report);
        self.definitions[index] = self.origin(value);
        self.filters[index] = self.filters_in(value);
    }

    pub fn resolve(&mut self, expr: &mut Expr, report: &mut Report) {
        if let Node::Filter(parts) | Node::Quantified(_, parts) = &mut expr.node {
            let [list, condition] = parts.as_mut();
            self.resolve(list, report);
            self.lists.push(self.origin(list));
            self.resolve(condition, report);
            self.lists.pop();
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
            let advice = format!("make it a `const`, or a named subject, as in `<Order, {name}: Type>`");
            refuse(expr, format!("`{name}` is no subject, and a rule cannot capture a variable; {advice}"), report);
        }
        if let Node::Path(path) = &mut expr.node
            && let Err(message) = self.path(path)
        {
            refuse(expr, message, report);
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
            Node::Filter(parts) => 1 + self.filters_in(&parts[0]),
            Node::Path(Path { root: Root::Value(value), .. }) => self.filters_in(value),
            Node::Reference { definition, .. } => self.filters[*definition],
            _ => 0,
        }
    }

    fn origin(&self, expr: &Expr) -> Option<String> {
        match &expr.node {
            Node::Path(path) => full_path(path),
            Node::Filter(parts) => self.origin(&parts[0]),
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
        // A bare first name must not be mistaken for a subject or the item when it is read again.
        let stands_alone = matches!(path.steps.first(), Some(Step::Field(first))
            if self.subjects.iter().all(|subject| subject.name() != first.text)
                && (self.lists.is_empty() || first.text != "it"));
        (path.origin, path.qualifier) = match &path.root {
            Root::Subject(index) => {
                let name = self.subjects[*index].name();
                let implied = *index == 0 && self.lists.is_empty() && stands_alone;
                (Some(name.clone()), (!implied).then_some(name))
            }
            Root::Item => (self.lists.last().cloned().flatten(), (!stands_alone).then(|| "it".to_owned())),
            Root::Value(value) => (self.origin(value), None),
            Root::Unresolved(_) => (None, None),
        };
        Ok(())
    }

    /// Finds the root, and takes the step that names it off `steps`.
    fn root(&self, marking: Marking, steps: &mut Vec<Step>) -> Result<Root, String> {
        let first = if let Some(Step::Field(name)) = steps.first() { name.text.clone() } else { String::new() };
        let in_where = !self.lists.is_empty();
        let named = match marking {
            Marking::Its if !in_where => {
                return Err(format!("`its` is the item inside `where (...)`; here write `__{first}__` alone"));
            }
            Marking::Its | Marking::Field => None,
            Marking::Bare | Marking::Braces if in_where && first.eq_ignore_ascii_case("it") => Some(Root::Item),
            Marking::Selector => {
                self.subject(&first, |name| snake_case(name) == snake_case(&first))?.map(Root::Subject)
            }
            _ => self.subject(&first, |name| name == first)?.map(Root::Subject),
        };
        match named {
            Some(root) => {
                steps.remove(0);
                Ok(root)
            }
            None if in_where && !matches!(marking, Marking::Selector | Marking::Dollar) => Ok(Root::Item),
            None if self.subjects.is_empty() => Err(format!("this rule has no subject to read `{first}` from")),
            None => Ok(Root::Subject(0)),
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
