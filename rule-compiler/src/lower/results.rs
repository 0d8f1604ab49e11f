//! Results that are put together from parts: structs, variants, lists, and choices among them.

use proc_macro2::TokenStream;

use super::tree::{Expr, Node};
use crate::input::{Rust, output_type};
use crate::syntax::tree::Constructor;

/// The way from a whole result to one of its parts.
#[derive(Clone, Default)]
pub struct Part(pub Vec<Link>);

#[derive(Clone)]
pub enum Link {
    /// The field at this index.
    Field(Constructor, usize),
    /// An item of a `Vec`.
    Item,
}

impl Part {
    /// The result that a table has in the `-> field` column at `index`, or without such columns the whole result.
    pub fn of_column(constructor: Option<&Constructor>, index: usize) -> Self {
        Self(Vec::from_iter(constructor.map(|constructor| Link::Field(constructor.clone(), index))))
    }

    pub fn then(&self, link: Link) -> Self {
        Self(self.0.iter().cloned().chain([link]).collect())
    }

    pub fn is_whole(&self) -> bool {
        self.0.is_empty()
    }

    /// A text that is equal for parts that have one place in the result.
    pub fn key(&self) -> String {
        let link = |link: &Link| match link {
            Link::Field(constructor, index) => {
                format!("{}.{}/", constructor.path.written, constructor.fields[*index].text)
            }
            Link::Item => "[]/".into(),
        };
        self.0.iter().map(link).collect()
    }

    /// Whether `expr`, which is this part of a result of the type `output`, is built as Rust would build it. If not, it
    /// is a value of the rule that is converted.
    pub fn is_built(&self, expr: &Expr, output: &TokenStream) -> bool {
        match &expr.node {
            Node::Built(..) | Node::List(_) => true,
            Node::If(parts) => parts[1..].iter().any(|branch| self.is_built(branch, output)),
            Node::Variant(path) => {
                !path.is_unfinished() && !output_type::is_standard(output) && self.is_variant(path, output)
            }
            _ => false,
        }
    }

    /// Whether `constructor`, as this part of a result of the type `output`, builds a struct and not a variant.
    pub fn is_struct(&self, constructor: &Constructor, output: &TokenStream) -> bool {
        output_type::names(output).iter().any(|name| name == constructor.path.last_name())
            || !self.is_whole() && !constructor.path.written.contains("::")
    }

    /// A name in capitals is a constant that may need converting, as `i64::MAX` is, unless it is the result type's own.
    fn is_variant(&self, path: &Rust, output: &TokenStream) -> bool {
        let (name, owner) = (path.last_name(), path.written.rsplit("::").nth(1).unwrap_or_default());
        let is_own = || {
            self.0.iter().all(|link| matches!(link, Link::Item))
                && output_type::names(output).iter().any(|word| word == owner)
        };
        owner.starts_with(char::is_uppercase) && (name.contains(char::is_lowercase) || is_own())
    }
}
