//! A `Url` reads as text.

use crate::kinds::text::read_as_text;

read_as_text!(url::Url, |url| url.as_str());
