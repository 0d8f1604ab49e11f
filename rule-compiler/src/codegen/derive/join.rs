//! `#[rule(join(shares.document_id = id))]`.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Ident, LitStr, Result, Token};

const USAGE: &str = "write the other table with its column, and then this struct's own column, as in \
                     `join(shares.document_id = id)`; a name that Rust cannot read goes in quotes";

/// Where a field's rows are.
#[derive(Clone)]
pub struct Join {
    /// The name of the table, after that of any schema.
    pub table: Vec<String>,
    /// Each column of that table, with the column of the field's owner that it must equal.
    pub keys: Vec<(String, String)>,
}

/// The name in `text`, if a database could have it for a table or a column.
pub fn database_name(text: &LitStr) -> Result<String> {
    let message = "write the name as the database has it: not empty, and with no NUL";
    Some(text.value())
        .filter(|name| !name.is_empty() && !name.contains('\0'))
        .ok_or_else(|| Error::new(text.span(), message))
}

fn name(input: ParseStream<'_>) -> Result<String> {
    match input.peek(LitStr) {
        true => database_name(&input.parse()?),
        false => Ident::parse_any(input).map(|name| name.unraw().to_string()).map_err(|_| input.error(USAGE)),
    }
}

impl Parse for Join {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(syn::token::Paren) {
            return Err(input.error(USAGE));
        }
        let inside;
        syn::parenthesized!(inside in input);
        let mut join = Self { table: Vec::new(), keys: Vec::new() };
        while join.keys.is_empty() || !inside.is_empty() {
            let (start, names) =
                (inside.span(), Punctuated::<_, Token![.]>::parse_separated_nonempty_with(&inside, name)?);
            let mut table = Vec::from_iter(names);
            let theirs = table.pop().filter(|_| !table.is_empty()).ok_or_else(|| Error::new(start, USAGE))?;
            if !join.keys.is_empty() && table != join.table {
                let advice = "to go through a link table, give that a struct with a `join` of its own";
                return Err(Error::new(start, format!("a field joins one table; {advice}")));
            }
            inside.parse::<Token![=]>().map_err(|_| inside.error(USAGE))?;
            join.keys.push((theirs, name(&inside)?));
            join.table = table;
            if !inside.is_empty() {
                inside.parse::<Token![,]>().map_err(|_| inside.error(USAGE))?;
            }
        }
        Ok(join)
    }
}
