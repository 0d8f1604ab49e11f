//! Decides whose field each path starts at, and puts its names in snake case.

use proc_macro2::TokenTree;
use rule_core::language::Function;

use super::tree::{Expr, Node, Path, Root, Step};
use crate::input::names::{identifier, is_name, snake_case};
use crate::input::{Rust, Subject, is_punct};
use crate::syntax::tree::{Marking, Name};

/// Each filter of a filtered list doubles the compiler's work.
const MAX_FILTERS: usize = 10;

/// A `where` or `for` that encloses the path being resolved.
struct Scope {
    /// The path of its list, as `fields()` writes it.
    origin: Option<String>,
    item: Option<String>,
    position: Option<String>,
}

pub struct Resolver<'s> {
    subjects: &'s [Subject],
    /// Innermost last.
    scopes: Vec<Scope>,
    /// Where each definition's value comes from, if it is a path or a filter of one.
    origins: Vec<Option<String>>,
    /// How many filters each definition's value has been through.
    filters: Vec<usize>,
    /// Whether the paths are values in the message of a check, where a name in capitals may be a constant.
    pub is_in_message: bool,
}

impl<'s> Resolver<'s> {
    pub fn new(subjects: &'s [Subject], count: usize) -> Self {
        Self { subjects, scopes: Vec::new(), origins: vec![None; count], filters: vec![0; count], is_in_message: false }
    }

    /// Notes the value of the definition at `index`, for the paths that go on from a reference to it.
    pub fn define(&mut self, index: usize, value: &Expr) {
        self.origins[index] = self.origin(value);
        self.filters[index] = self.filters_in(&value.node);
    }

    /// Starts the body of a `where` or `for` over `list`, whose item and its position may have names.
    pub fn enter_loop(&mut self, list: &Expr, item: Option<String>, position: Option<String>) {
        self.scopes.push(Scope { origin: self.origin(list), item, position });
    }

    pub fn leave_loop(&mut self) {
        self.scopes.pop();
    }

    /// Refuses a list that is filtered too often, and Rust in braces that captures a variable.
    pub fn check(&self, node: &Node) -> Result<(), String> {
        if node.each().is_some() && self.filters_in(node) > MAX_FILTERS {
            let advice = "join the conditions with `and` in one `where`";
            return Err(format!("this list is filtered more often than the limit of {MAX_FILTERS} times; {advice}"));
        }
        let (Node::Splice(rust) | Node::Applied(rust, _)) = node else { return Ok(()) };
        let Some(name) = self.captured(rust) else { return Ok(()) };
        let advice = match self.named_item(&name) {
            Some(_) => "to hand an item to Rust, list a function in `#[functions(...)]` and call it".to_owned(),
            None => format!("make it a `const`, or a named subject, as in `<Order, {name}: Type>`"),
        };
        Err(format!("`{name}` is no subject, and a rule cannot capture a variable; {advice}"))
    }

    /// Whether `value`, the body of the loop just left, may still read that loop's item after its iteration.
    pub fn outlives_item(&self, value: &Expr) -> bool {
        let depth = self.scopes.len() + 1;
        match &value.node {
            Node::Filter(each) | Node::Mapped(each) => {
                each.body.loops_needed(depth) == depth || self.outlives_item(&each.list)
            }
            Node::Path(path @ Path { root: Root::Value(list), .. }) => !path.has_index() && self.outlives_item(list),
            Node::If(parts) => parts[1..].iter().any(|part| self.outlives_item(part)),
            Node::Fallback(parts) | Node::List(parts) => parts.iter().any(|part| self.outlives_item(part)),
            _ => false,
        }
    }

    /// The variable that spliced code plainly starts with, if it is no subject.
    fn captured(&self, rust: &Rust) -> Option<String> {
        let mut trees = rust.tokens.clone().into_iter();
        let TokenTree::Ident(first) = trees.next()? else { return None };
        let is_whole = trees.next().is_none_or(|next| is_punct(&next, '.'));
        let name = first.to_string();
        let is_variable = is_whole && name.starts_with(char::is_lowercase) && name != "true" && name != "false";
        (is_variable && self.subjects.iter().all(|subject| subject.binding.as_ref() != Some(&first))).then_some(name)
    }

    fn filters_in(&self, list: &Node) -> usize {
        match list {
            Node::Filter(each) | Node::Mapped(each) => 1 + self.filters_in(&each.list.node),
            Node::Path(Path { root: Root::Value(value), .. }) => self.filters_in(&value.node),
            Node::Reference { definition, .. } => self.filters[*definition],
            _ => 0,
        }
    }

    fn origin(&self, expr: &Expr) -> Option<String> {
        match &expr.node {
            Node::Path(path) => path.in_full(),
            Node::Filter(each) => self.origin(&each.list),
            Node::Mapped(each) => self.origin(&each.body),
            Node::Call(Function::First | Function::Last, arguments) => self.origin(arguments.first()?),
            Node::Reference { definition, .. } => self.origins[*definition].clone(),
            _ => None,
        }
    }

    /// A path whose first name is written with this `marking`.
    pub fn path_from_name(&self, marking: Marking, mut steps: Vec<Step>, may_name_keys: bool) -> Result<Path, String> {
        let (written, root) = (steps.len(), self.root(marking, &mut steps)?);
        let is_bare = matches!(marking, Marking::Bare | Marking::Field) && steps.len() == written;
        let constant = match (&root, steps.first()) {
            (Root::Subject(0), Some(Step::Field(Name { text, place }))) if is_bare && self.is_in_message => {
                let is_in_capitals = text.starts_with(char::is_uppercase) && !text.contains(char::is_lowercase);
                identifier(text, place.first).filter(|_| is_in_capitals)
            }
            _ => None,
        };
        Ok(Path { is_bare, constant, ..self.path(root, steps, may_name_keys)? })
    }

    pub fn path(&self, root: Root, mut steps: Vec<Step>, may_name_keys: bool) -> Result<Path, String> {
        let mut spellings = Vec::new();
        for step in &mut steps {
            let Step::Field(Name { text, .. }) = step else { continue };
            let snake = snake_case(text);
            if !is_name(&snake) {
                return Err(format!(
                    "`{text}` cannot be the name of a field; a name has letters, digits and underscores"
                ));
            }
            spellings.push(std::mem::replace(text, snake));
        }
        // A first name that prints bare must not be mistaken for a subject or an item when it is parsed again.
        let unnamed = self.unnamed_item();
        let stands_alone = matches!(steps.first(), Some(Step::Field(first))
            if self.subjects.iter().all(|subject| subject.name() != first.text)
                && (unnamed.is_none() || first.text != "it")
                && self.named_item(&first.text).is_none()
                && !first.is_position());
        let (origin, qualifier) = match &root {
            Root::Subject(index) => {
                let name = self.subjects[*index].name();
                let implied = *index == 0 && unnamed.is_none() && stands_alone;
                let dollar = if self.named_item(&name).is_some() { "$." } else { "" };
                let qualifier = (!implied).then(|| format!("{dollar}{name}"));
                (Some(name), qualifier)
            }
            Root::Item(level) => {
                let Scope { origin, item, .. } = &self.scopes[*level];
                (origin.clone(), item.clone().or_else(|| (!stands_alone).then(|| "it".to_owned())))
            }
            Root::Value(value) => (self.origin(value), None),
        };
        Ok(Path { root, steps, spellings, origin, qualifier, is_bare: false, may_name_keys, constant: None })
    }

    /// The level of the item that bare names are fields of.
    fn unnamed_item(&self) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.item.is_none())
    }

    /// The level of the innermost loop that gives `name` to its item, or to the item's position.
    fn named_item(&self, name: &str) -> Option<usize> {
        self.scopes
            .iter()
            .rposition(|scope| [&scope.item, &scope.position].iter().any(|own| own.as_deref() == Some(name)))
    }

    /// The level of the loop whose position or key is meant, if a path starts with `name`.
    pub fn position(&self, marking: Marking, name: &str) -> Option<usize> {
        let level =
            self.named_item(name).filter(|_| matches!(marking, Marking::Bare | Marking::Braces | Marking::Selector))?;
        (self.scopes[level].position.as_deref() == Some(name)).then_some(level)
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

    /// The subject whose name `fits`, or else the subject whose type name does.
    fn subject(&self, written: &str, fits: impl Fn(&str) -> bool) -> Result<Option<usize>, String> {
        let matching = |name: fn(&Subject) -> String| {
            (0..self.subjects.len()).filter(|index| fits(&name(&self.subjects[*index]))).collect::<Vec<_>>()
        };
        let by_name = matching(Subject::name);
        match if by_name.is_empty() { matching(|subject| subject.type_name.clone()) } else { by_name }.as_slice() {
            [] => Ok(None),
            [only] => Ok(Some(*only)),
            _ => Err(format!(
                "`{written}` could be either of two subjects; \
                 name them, as in `<buyer: {written}, seller: {written}>`, and use those names"
            )),
        }
    }
}
