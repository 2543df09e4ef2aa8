//! For the functions that look at the item of a derive or an attribute.

use super::syntax::plain;
use crate::read::source::{Mistake, Source};
use mbe_core::Site;

pub fn no_item_to_read(source: Source, at: usize) -> Mistake {
    let name = source.tokens[at].sym;
    plain(
        source.site(at),
        &format!(
            "`{name}` reads the item that a derive or an attribute is on, and this is neither"
        ),
        "define it with `derive` or `attribute`, or match that part in the pattern",
    )
}

pub fn no_item_to_replace(site: Site) -> Mistake {
    plain(
        site,
        "`item()` is the item that an `attribute` replaces, and this is no attribute",
        "remove it; the type that a derive is on stays by itself",
    )
}

pub fn malformed_key(site: Site) -> Mistake {
    plain(
        site,
        "a key names one entry, with no value",
        "write `#[repr]`, `#[serde(rename)]` or `#[builder(setter(into))]`; to test a value, compare what `option` gives",
    )
}

pub fn uncomputed_call(source: Source, site: Site) -> Mistake {
    let (call, name) = (source.text(site), source.tokens[site.start].sym);
    let message = format!(
        "`{call}` stands in a template, so it would be written out as a call\n\
         help: to read the option, write `${{{call}}}`\n\
         help: to call a function of your own, write `self::{name}(…)`"
    );
    Mistake { site, message }
}
