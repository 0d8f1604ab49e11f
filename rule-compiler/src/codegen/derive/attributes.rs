//! `#[rule(...)]` on a type, a field or a variant.

use std::collections::HashSet;

use proc_macro2::Span;
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Error, ExprPath, Ident, LitStr, Path, Result, Token, Type};

use super::forms::Stored;
use super::join::{Join, database_name};
use crate::diagnostic::{listed, nearest};
use crate::input::names::{is_name, snake_case};

/// Each attribute, how it is written, and where it belongs.
const KNOWN: [(&str, &str, &str); 12] = [
    ("rename", "rename = \"name\"", "a field of a struct with several, or a variant"),
    ("skip", "skip", "a field"),
    ("redact", "redact", "a field"),
    ("with", "with = function", "a field"),
    ("column", "column = \"name\"", "a field of a struct with several, a method or a variant"),
    ("methods", "methods(name: Type)", "the struct or enum"),
    ("ordered", "ordered", "an enum"),
    ("stored", "stored = \"snake_case\"", "an enum"),
    ("table", "table = \"name\"", "a struct"),
    ("join", "join(table.column = own_column)", "a field of a struct with several"),
    ("flatten", "flatten", "a field of a struct with several"),
    ("crate", "crate = path", "the struct or enum"),
];

/// What the attributes are on.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Struct,
    Enum,
    Field,
    /// The one field of a newtype or a variant.
    Content,
    Variant,
    Method,
}

/// `with = path`, and perhaps `-> Type`.
pub struct Adapter {
    pub path: ExprPath,
    pub result: Option<Type>,
}

impl Parse for Adapter {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let path = input.parse()?;
        let result = input.parse::<Option<Token![->]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { path, result })
    }
}

/// An entry of `methods(...)`, such as `total: u32`.
pub struct Method {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub result: Type,
}

impl Parse for Method {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, name) = (Attribute::parse_outer(input)?, input.parse()?);
        input.parse::<Token![:]>()?;
        Ok(Self { attributes, name, result: input.parse()? })
    }
}

fn methods(input: ParseStream<'_>) -> Result<Vec<Method>> {
    let inside;
    syn::parenthesized!(inside in input);
    Ok(inside.parse_terminated(Method::parse, Token![,])?.into_iter().collect())
}

fn unescaped(name: &impl ToTokens) -> String {
    name.to_token_stream().to_string().trim_start_matches("r#").to_owned()
}

#[derive(Default)]
pub struct Attributes {
    pub rename: Option<LitStr>,
    pub column: Option<LitStr>,
    pub table: Option<String>,
    pub join: Option<Join>,
    pub flatten: bool,
    pub skip: bool,
    pub redact: bool,
    pub adapter: Option<Adapter>,
    pub methods: Vec<Method>,
    pub ordered: bool,
    pub stored: Option<Stored>,
    pub runtime: Option<Path>,
}

impl Attributes {
    pub fn read(attributes: &[Attribute], target: Target, errors: &mut Vec<Error>) -> Self {
        let mut read = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("rule")) {
            let result = match attribute.meta {
                syn::Meta::List(_) => attribute.parse_nested_meta(|meta| read.set(&meta, target)),
                _ => Err(Error::new_spanned(attribute, "expected an attribute in parentheses, as in `#[rule(skip)]`")),
            };
            errors.extend(result.err());
        }
        read
    }

    fn set(&mut self, meta: &ParseNestedMeta<'_>, target: Target) -> Result<()> {
        let name = meta.path.to_token_stream().to_string();
        let Some((_, usage, home)) = KNOWN.iter().find(|known| known.0 == name) else {
            let meant = match name.as_str() {
                "name" | "alias" | "as" | "field" => Some("rename"),
                "ignore" | "hide" | "hidden" | "exclude" => Some("skip"),
                "sensitive" | "secret" | "mask" | "private" => Some("redact"),
                "via" | "map" | "from" | "into" | "convert" | "adapter" => Some("with"),
                "getters" | "getter" | "computed" => Some("methods"),
                "col" | "column_name" | "sql" | "db" => Some("column"),
                "table_name" => Some("table"),
                "has_many" | "has_one" | "belongs_to" | "relation" | "references" | "foreign_key" => Some("join"),
                "embed" | "embedded" | "inline" => Some("flatten"),
                "ord" | "order" | "sorted" => Some("ordered"),
                "repr" | "storage" | "store" => Some("stored"),
                _ => nearest(&name, KNOWN.map(|known| known.0)),
            };
            let advice = match meant {
                _ if name == "rename_all" && target == Target::Enum => {
                    "rules take a name in any case; to say what a database holds, write `stored` in its place".into()
                }
                _ if name == "rename_all" => "remove it; `netAmount`, `NetAmount` and `net_amount` are one name".into(),
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("the attributes are {}", listed(KNOWN.map(|known| known.1))),
            };
            return Err(Error::new_spanned(&meta.path, format!("unknown attribute `{name}`; {advice}")));
        };
        let misspelt = || Error::new_spanned(&meta.path, format!("write this as `#[rule({usage})]`"));
        let text = || meta.value().and_then(|value| value.parse::<LitStr>()).map_err(|_| misspelt());
        match (name.as_str(), target) {
            ("rename", Target::Field | Target::Variant | Target::Method) => self.rename = Some(text()?),
            ("column", Target::Field | Target::Variant | Target::Method) => {
                let name = text()?;
                // A variant can be stored as empty text.
                if !(name.value().is_empty() && target == Target::Variant) {
                    database_name(&name)?;
                }
                self.column = Some(name);
            }
            ("crate", Target::Struct | Target::Enum) => {
                self.runtime = Some(meta.value().and_then(Path::parse_mod_style).map_err(|_| misspelt())?)
            }
            ("with", Target::Field | Target::Content) => {
                self.adapter = Some(meta.value().and_then(Adapter::parse).map_err(|_| misspelt())?)
            }
            ("methods", Target::Struct | Target::Enum) => {
                self.methods.extend(methods(meta.input).map_err(|_| misspelt())?)
            }
            ("table", Target::Struct) => self.table = Some(database_name(&text()?)?),
            ("join", Target::Field) => self.join = Some(meta.input.parse()?),
            ("flatten", Target::Field) => self.flatten = true,
            ("stored", Target::Enum) => self.stored = Some(Stored::named(&text()?)?),
            ("ordered", Target::Enum) => self.ordered = true,
            ("skip", Target::Field | Target::Content) => self.skip = true,
            ("redact", Target::Field | Target::Content | Target::Method) => self.redact = true,
            _ => return Err(Error::new_spanned(&meta.path, format!("`{name}` has no meaning here; put it on {home}"))),
        }
        if self.flatten && (self.join.is_some() || self.column.is_some()) {
            let message =
                "a flattened struct has its columns in this table, so it takes no `join` or `column`; remove one";
            return Err(Error::new_spanned(&meta.path, message));
        }
        if meta.input.is_empty() || meta.input.peek(Token![,]) { Ok(()) } else { Err(misspelt()) }
    }

    /// What a database calls the member that Rust calls `declared`.
    pub fn column_of(&self, declared: &impl ToTokens) -> String {
        self.column.as_ref().map_or_else(|| unescaped(declared), LitStr::value)
    }

    /// What rules call the member that Rust calls `declared`, and that name's span. Adds the name to `taken`.
    pub fn name(&self, declared: &impl ToTokens, taken: &mut HashSet<String>) -> Result<(String, Span)> {
        let (written, span) = match &self.rename {
            Some(rename) => (rename.value(), rename.span()),
            None => (unescaped(declared), declared.span()),
        };
        let snake = snake_case(&written);
        if !is_name(&snake) {
            let advice = "use letters, digits, spaces and underscores";
            return Err(Error::new(span, format!("{written:?} cannot be a name in a rule; {advice}")));
        }
        if !taken.insert(snake.clone()) {
            let advice = "give one of them another name with `#[rule(rename = \"...\")]`";
            return Err(Error::new(span, format!("rules would call two of these `{snake}`; {advice}")));
        }
        Ok((written, span))
    }
}
