//! A whole rule: its header, its definitions and the limits on it.

use proc_macro2::{Ident, TokenStream};

use super::{Check, Decision, Expr, Name, Node, OwnFunction};
use crate::diagnostic::{Place, listed, nearest};
use crate::lint::Allowed;

/// The deepest that a rule may nest.
pub const MAX_DEPTH: usize = 128;
/// The most subjects that a rule may have.
pub const MAX_SUBJECTS: usize = 4;

pub const OPTIONS: &[&str] = &["strict_numbers", "divide_by_zero_is_zero", "ignore_case", "unknown_if_missing"];

/// The whole input of a macro.
pub struct Program {
    pub header: Header,
    /// A policy's sentences and named values, as written.
    pub definitions: Vec<Definition>,
    /// The expression that is no definition, if there is one.
    pub body: Option<Expr>,
    pub form: Form,
    /// The whole input.
    pub place: Place,
}

/// What a program has beside its definitions and its body.
pub enum Form {
    /// A rule or a formula.
    Single,
    Checks(Vec<Check>),
    Decision(Decision),
}

impl Form {
    fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Single => Vec::new(),
            Self::Checks(checks) => checks.iter().map(|check| &check.tree).collect(),
            Self::Decision(decision) => decision.expressions().collect(),
        }
    }
}

impl Program {
    /// The value of each definition, and then all the rest.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.definitions.iter().map(|definition| &definition.value).chain(self.outside_definitions())
    }

    /// The body, or the expressions of the checks or rows.
    pub fn outside_definitions(&self) -> impl Iterator<Item = &Expr> {
        self.body.iter().chain(self.form.expressions())
    }

    /// The quoted literals that `expr` chooses among, if it can come to nothing else but null.
    pub fn quoted_branches<'p>(&'p self, expr: &'p Expr) -> Option<Vec<&'p Expr>> {
        let (mut pending, mut found, mut seen) = (vec![expr], Vec::new(), vec![false; self.definitions.len()]);
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::Null => {}
                Node::Text(_) => found.push(next),
                Node::If(parts) => pending.extend([&parts[2], &parts[1]]),
                Node::Fallback(parts) => pending.extend(parts.iter().rev()),
                Node::Reference { definition, .. } if std::mem::replace(&mut seen[*definition], true) => {}
                Node::Reference { definition, .. } => pending.push(&self.definitions[*definition].value),
                _ => return None,
            }
        }
        Some(found).filter(|found| !found.is_empty())
    }
}

/// What stands before the rule itself.
#[derive(Default)]
pub struct Header {
    pub options: Options,
    /// Where `rule-runtime` is, if not at its usual path.
    pub runtime: Option<TokenStream>,
    /// The parser takes them.
    pub functions: Vec<OwnFunction>,
    /// `None` if they are to be inferred.
    pub subjects: Option<Vec<Subject>>,
    /// The type that a formula or a decision gives.
    pub output: Option<TokenStream>,
}

/// Which rows of a decision count.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Hits {
    #[default]
    First,
    Unique,
    Collect,
}

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub strict_numbers: bool,
    pub divide_by_zero_is_zero: bool,
    pub ignore_case: bool,
    pub unknown_if_missing: bool,
    /// `None` in any macro but `decision!`.
    pub hits: Option<Hits>,
    /// Whether an empty input cell repeats the one above it, or else holds for any value. `None` if no option says.
    pub empty_is_above: Option<bool>,
    pub allowed: Allowed,
}

impl Options {
    /// Sets `#[empty = meaning]`, or says what is wrong with it.
    pub fn set_empty(&mut self, meaning: &str) -> Result<(), String> {
        let is_above = meaning == "above";
        let earlier = self.empty_is_above.replace(is_above);
        if self.hits.is_none() {
            Err("`#[empty = ...]` is about the cells of a table, so only `decision!` takes it; remove it".into())
        } else if !is_above && meaning != "any" {
            Err("write `#[empty = any]` if an empty cell holds for any value, or `#[empty = above]` if it repeats the \
                 cell above"
                .into())
        } else if earlier == Some(!is_above) {
            Err("an empty cell has one meaning; remove `#[empty = any]` or `#[empty = above]`".into())
        } else {
            Ok(())
        }
    }

    /// Turns an option on, or says why it is none.
    pub fn set(&mut self, name: &str) -> Result<(), String> {
        if let Some(wanted) = [("unique", Hits::Unique), ("collect", Hits::Collect)].iter().find(|hits| hits.0 == name)
        {
            return match self.hits.replace(wanted.1) {
                None => Err(format!("`#[{name}]` says which rows count, so only `decision!` takes it; remove it")),
                Some(earlier) if earlier == Hits::First || earlier == wanted.1 => Ok(()),
                Some(_) => Err("`#[unique]` lets one row hold, and `#[collect]` several; remove one of them".into()),
            };
        }
        if name == "empty" {
            return self.set_empty("");
        }
        if name == "allow" {
            return self.allowed.add(&[]);
        }
        let flags = [
            &mut self.strict_numbers,
            &mut self.divide_by_zero_is_zero,
            &mut self.ignore_case,
            &mut self.unknown_if_missing,
        ];
        if let Some((_, flag)) = OPTIONS.iter().zip(flags).find(|(option, _)| **option == name) {
            *flag = true;
            return Ok(());
        }
        let of_rows = self.hits.iter().flat_map(|_| ["unique", "collect", "empty = any", "empty = above"]);
        let options = OPTIONS.iter().copied().chain(of_rows);
        Err(match nearest(name, options.clone()) {
            Some(option) => format!("unknown option `{name}`; did you mean `#[{option}]`?"),
            None => format!(
                "unknown option `{name}`; the options are `functions(...)`, `allow(...)`, `crate = path`, {}",
                listed(options)
            ),
        })
    }
}

#[derive(Clone)]
pub struct Subject {
    /// The `buyer` of `buyer: Person`.
    pub binding: Option<Ident>,
    /// The last word of its type's path.
    pub type_name: String,
    pub ty: TokenStream,
    pub place: Place,
}

impl Subject {
    /// What paths call it.
    pub fn name(&self) -> String {
        let binding = self.binding.as_ref().map(|binding| binding.to_string().trim_start_matches("r#").to_owned());
        binding.unwrap_or_else(|| self.type_name.clone())
    }
}

/// A sentence or a named value.
pub struct Definition {
    pub head: Head,
    pub place: Place,
    pub value: Expr,
}

#[derive(Clone)]
pub enum Head {
    /// `label. A **Selector** words if`.
    Sentence { label: Option<String>, article: String, selector: Name, words: String },
    /// `label: if ... -> outcome`.
    Shorthand { label: Option<String>, outcome: String },
    /// `name :=`.
    Value(String),
    /// The heading of a table's column, which its cells share.
    Heading,
}

impl Head {
    pub fn is_sentence(&self) -> bool {
        matches!(self, Self::Sentence { .. } | Self::Shorthand { .. })
    }
}

/// What to say of a rule that passes [`MAX_DEPTH`].
pub fn too_deep() -> String {
    format!(
        "this rule nests deeper than the limit of {MAX_DEPTH} levels; \
         move a part into its own rule and use it as `{{PART}}`"
    )
}
