//! The options, subjects and result type that stand before a rule.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::names::snake_case;
use super::options::{Hits, Options};
use super::token_trees::{extent, unwrapped};
use super::{Macro, RESERVED, is_punct};
use crate::diagnostic::{Place, Report};

pub const MAX_SUBJECTS: usize = 4;

#[derive(Default)]
pub struct Header {
    pub options: Options,
    /// Where `rule-runtime` is, if not at its usual path.
    pub runtime: Option<TokenStream>,
    /// The functions of `#[functions(...)]`, until the parser takes them.
    pub functions: Vec<UserFunction>,
    /// `None` if the subjects are to be inferred.
    pub subjects: Option<Vec<Subject>>,
    /// The type that a formula or a decision gives.
    pub output: Option<TokenStream>,
    /// The whole of `#[covers(...)]`, whose condition is for the parser.
    pub covers: Vec<TokenTree>,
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
    /// The name by which a path refers to this subject.
    pub fn name(&self) -> String {
        let binding = self.binding.as_ref().map(|binding| binding.to_string().trim_start_matches("r#").to_owned());
        binding.unwrap_or_else(|| self.type_name.clone())
    }
}

/// A function that `#[functions(...)]` lists.
#[derive(Clone)]
pub struct UserFunction {
    /// The last name of its path.
    pub name: String,
    pub path: TokenStream,
    pub place: Place,
}

/// syn recurses on types, so longer ones are refused before it sees them.
const MAX_TYPE_TOKENS: usize = 128;

/// Reads the header, and gives the trees after it.
pub fn read<'t>(called: Macro, mut trees: &'t [TokenTree], report: &mut Report) -> Option<(Header, &'t [TokenTree])> {
    let mut header = Header::default();
    header.options.sql = matches!(called, Macro::Formula | Macro::Decision).then_some(false);
    header.options.hits = (called == Macro::Decision).then_some(Hits::First);
    while let [hash, TokenTree::Group(option), rest @ ..] = trees
        && is_punct(hash, '#')
        && option.delimiter() == Delimiter::Bracket
    {
        match Vec::from_iter(option.stream()).as_slice() {
            [name, ..] if unwrapped(name).to_string() == "covers" => header.covers.extend_from_slice(&trees[..2]),
            inside => read_option(inside, Place::of(option.span()), &mut header, report)?,
        }
        trees = rest;
    }
    if let [open, rest @ ..] = trees
        && is_punct(open, '<')
    {
        (header.subjects, trees) = read_subjects(open, rest, report).map(|(list, rest)| (Some(list), rest))?;
    }
    let start = Place::of(trees.first().map_or_else(Span::call_site, TokenTree::span));
    let has_arrow = matches!(trees, [dash, arrow, ..] if is_punct(dash, '-') && is_punct(arrow, '>'));
    let has_subjects = header.subjects.is_some();
    let message: &str = match (called, trees) {
        (Macro::Formula | Macro::Decision, [_, _, rest @ ..]) if has_arrow => match rest.split_at(type_length(rest)) {
            (ty, [comma, rest @ ..]) if is_punct(comma, ',') => {
                header.output = Some(checked_type(ty, start, report)?.0);
                return Some((header, rest));
            }
            _ if called == Macro::Formula => "expected a comma after the formula's type: `-> i64, subtotal + tax`",
            _ => "expected a comma after the decision's type: `-> u32, when ... then ...;`",
        },
        (Macro::Formula, _) => "expected the formula's type: `formula!(<Order> -> i64, subtotal + tax)`",
        (Macro::Decision, _) => "expected the decision's type: `decision!(<Order> -> u32, when ... then ...;)`",
        (Macro::Checks, _) if has_arrow => {
            "checks give a `Report` and take no `-> Type`; to choose a value, use `decision!`"
        }
        _ if has_arrow => "a rule is true or false and takes no `-> Type`; to compute a value, use `formula!`",
        (_, [TokenTree::Ident(name), comma, _, ..]) if !has_subjects && is_punct(comma, ',') => {
            &format!("the subject goes in angle brackets, with no comma: `<{name}> ...`")
        }
        (_, [TokenTree::Ident(name), punct, next, ..]) if !has_subjects && is_foreign_header(name, punct, next) => {
            &format!("the subject goes in angle brackets, with nothing after it: `<{name}> ...`")
        }
        (_, [comma, rest @ ..]) if has_subjects && is_punct(comma, ',') => return Some((header, rest)),
        _ => return Some((header, trees)),
    };
    report.fatal(start, message)
}

/// Whether the rule starts with `Order:` or `Order =>`, as in other languages. `Label: An ...` starts with a label.
fn is_foreign_header(name: &Ident, punct: &TokenTree, next: &TokenTree) -> bool {
    let starts_sentence = ["a", "an", "the", "if"].contains(&next.to_string().to_lowercase().as_str());
    let has_colon = is_punct(punct, ':') && matches!(next, TokenTree::Ident(_)) && !starts_sentence;
    name.to_string().starts_with(char::is_uppercase) && (has_colon || is_punct(punct, '=') && is_punct(next, '>'))
}

fn read_option(inside: &[TokenTree], place: Place, header: &mut Header, report: &mut Report) -> Option<()> {
    let name = inside.first().map(|name| unwrapped(name).to_string()).unwrap_or_default();
    let result = match (name.as_str(), inside) {
        ("crate", [_, equals, path @ ..]) if is_punct(equals, '=') && is_path(path) => {
            header.runtime = Some(path.iter().cloned().collect());
            Ok(())
        }
        ("crate", _) => return report.fatal(place, "expected a path without quotes: `#[crate = my_crate::rules]`"),
        ("functions", [_, TokenTree::Group(list)]) if list.delimiter() == Delimiter::Parenthesis => {
            return read_functions(&Vec::from_iter(list.stream()), place, &mut header.functions, report);
        }
        ("functions" | "function" | "fn" | "fns", _) => return report.fatal(place, FUNCTIONS_USAGE),
        ("allow", [_, TokenTree::Group(list)]) => {
            let tokens = Vec::from_iter(list.stream().into_iter().map(|tree| unwrapped(&tree).to_string()));
            header.options.allowed.add(&tokens)
        }
        ("empty", [_, equals, meaning]) if is_punct(equals, '=') => {
            header.options.set_empty(&unwrapped(meaning).to_string())
        }
        (_, [] | [_]) => header.options.set(&name),
        _ => Err("an option is one word and takes no value, as in `#[ignore_case]`".into()),
    };
    result.unwrap_or_else(|message| report.error(place, message));
    Some(())
}

const FUNCTIONS_USAGE: &str =
    "expected the functions' paths, without quotes: `#[functions(valid_iban, geo::distance)]`";

fn read_functions(
    mut trees: &[TokenTree],
    option: Place,
    functions: &mut Vec<UserFunction>,
    report: &mut Report,
) -> Option<()> {
    while !trees.is_empty() {
        let (written, rest) = trees.split_at(type_length(trees));
        let (path, place) = (quote!(#(#written)*), extent(written).unwrap_or(option));
        let parsed = is_short(written).then(|| syn::parse2::<syn::ExprPath>(path.clone()).ok()).flatten();
        let last = parsed.as_ref().and_then(|parsed| parsed.path.segments.last());
        let Some(last) = last.filter(|_| rest.first().is_none_or(|comma| is_punct(comma, ','))) else {
            return report.fatal(place, FUNCTIONS_USAGE);
        };
        let name = last.ident.to_string().trim_start_matches("r#").to_owned();
        let advice = "import it under another name with `use ... as ...`, and list that";
        if RESERVED.contains(&name.to_lowercase().as_str()) {
            return report.fatal(place, format!("`{name}` is a word of the language; {advice}"));
        }
        match functions.iter().find(|other| snake_case(&other.name) == snake_case(&name)) {
            None => functions.push(UserFunction { name, path, place }),
            Some(other) if other.path.to_string() == path.to_string() => {}
            Some(_) => return report.fatal(place, format!("two functions are called `{name}`; {advice}")),
        }
        trees = rest.get(1..).unwrap_or_default();
    }
    Some(())
}

fn is_path(trees: &[TokenTree]) -> bool {
    let parser = syn::Path::parse_mod_style;
    is_short(trees) && syn::parse::Parser::parse2(parser, trees.iter().cloned().collect()).is_ok()
}

fn read_subjects<'t>(
    open: &TokenTree,
    mut trees: &'t [TokenTree],
    report: &mut Report,
) -> Option<(Vec<Subject>, &'t [TokenTree])> {
    let (mut subjects, open) = (Vec::<Subject>::new(), Place::of(open.span()));
    loop {
        let (written, rest) = trees.split_at(type_length(trees));
        let Some((end, rest)) = rest.split_first() else {
            return report
                .fatal(open, "this `<` is never closed; write the subjects as `<Order>` or `<Order, Customer>`");
        };
        if !written.is_empty() || subjects.is_empty() {
            let subject = read_subject(written, open, report)?;
            if subjects.len() == MAX_SUBJECTS {
                return report.fatal(subject.place, "a rule has at most four subjects; put some of them in one struct");
            }
            if subject.binding.is_some() && subjects.iter().any(|other| other.binding == subject.binding) {
                let message = format!("two subjects are called `{}`; give each its own name", subject.name());
                return report.fatal(subject.place, message);
            }
            subjects.push(subject);
        }
        if is_punct(end, '>') {
            return Some((subjects, rest));
        }
        trees = rest;
    }
}

fn read_subject(trees: &[TokenTree], open: Place, report: &mut Report) -> Option<Subject> {
    let (binding, ty) = match (trees.first().map(unwrapped), trees) {
        (Some(TokenTree::Ident(name)), [_, TokenTree::Punct(colon), ty @ ..])
            if colon.as_char() == ':'
                && !(colon.spacing() == Spacing::Joint && ty.first().is_some_and(|next| is_punct(next, ':'))) =>
        {
            (Some(name), ty)
        }
        _ => (None, trees),
    };
    let (ty, parsed) = checked_type(ty, open, report)?;
    let place = extent(trees).unwrap_or(open);
    Some(Subject { binding, type_name: type_name(&parsed), ty, place })
}

/// How many trees stand before the `,` or `>` that ends a type.
fn type_length(trees: &[TokenTree]) -> usize {
    let mut depth = 0_usize;
    for (index, tree) in trees.iter().enumerate() {
        let closes = is_punct(tree, '>') && !(index > 0 && is_punct(&trees[index - 1], '-'));
        if depth == 0 && (closes || is_punct(tree, ',')) {
            return index;
        }
        depth = depth + usize::from(is_punct(tree, '<')) - usize::from(closes);
    }
    trees.len()
}

fn is_short(trees: &[TokenTree]) -> bool {
    let mut pending = trees.to_vec();
    for _ in 0..=MAX_TYPE_TOKENS {
        match pending.pop() {
            Some(TokenTree::Group(group)) => pending.extend(group.stream()),
            Some(_) => {}
            None => return true,
        }
    }
    false
}

fn checked_type(trees: &[TokenTree], near: Place, report: &mut Report) -> Option<(TokenStream, syn::Type)> {
    let (place, ty) = (extent(trees).unwrap_or(near), quote!(#(#trees)*));
    if !is_short(trees) {
        let message = format!("this type is longer than the limit of {MAX_TYPE_TOKENS} tokens; give it an alias");
        return report.fatal(place, message);
    }
    match syn::parse2(ty.clone()) {
        Ok(parsed) => Some((ty, parsed)),
        Err(_) => report.fatal(place, "expected a type, as in `rule!(<Order> ...)` or `formula!(<Order> -> i64, ...)`"),
    }
}

fn type_name(ty: &syn::Type) -> String {
    match ty {
        syn::Type::Path(ty) => ty.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default(),
        syn::Type::Group(group) => type_name(&group.elem),
        syn::Type::Paren(inner) => type_name(&inner.elem),
        syn::Type::Reference(reference) => type_name(&reference.elem),
        _ => "Subject".into(),
    }
}
