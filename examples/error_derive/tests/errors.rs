//! The derive as its users see it.

use error_derive::Error;
use std::error::Error as _;
use std::{fmt, io, num::ParseFloatError, num::ParseIntError};

#[derive(Debug, Error)]
#[error("failed")]
enum Load<'a, T: fmt::Debug> {
    #[error("{{0}} {0:>3} {1:?}, {}", .0.pow(2).min(99))]
    Pair(u8, T),
    #[error("{out} at {}", .r#in.len())]
    Named {
        out: &'a str,
        r#in: String,
        source: Box<dyn std::error::Error + Send + Sync>,
    },
    #[error(transparent)]
    Inner(#[from] Parse),
    #[error(fmt = fmt::LowerHex::fmt)]
    Code(u8),
    Perhaps(#[from] Option<ParseFloatError>),
    Marked {
        source: u8,
        #[source]
        cause: io::Error,
    },
}

#[derive(Debug, Error)]
#[error("no number in {self:?}")]
struct Parse(#[from] ParseIntError);

#[test]
fn messages_and_sources() {
    let parse = Parse::from("".parse::<u8>().unwrap_err());
    let cases: [(Load<char>, _, _); 7] = [
        (Load::Pair(7, 'x'), "{0}   7 'x', 49", None),
        (
            Load::Named { out: "lost", r#in: "ab".into(), source: "why".into() },
            "lost at 2",
            Some("why"),
        ),
        (
            parse.into(),
            "no number in Parse(ParseIntError { kind: Empty })",
            Some("cannot parse integer from empty string"),
        ),
        (Load::Code(255), "ff", None),
        ("x".parse::<f32>().unwrap_err().into(), "failed", Some("invalid float literal")),
        (Load::Perhaps(None), "failed", None),
        (Load::Marked { source: 0, cause: io::Error::other("disk") }, "failed", Some("disk")),
    ];
    for (error, message, source) in cases {
        assert_eq!(error.to_string(), message);
        assert_eq!(error.source().map(ToString::to_string).as_deref(), source);
    }
}
