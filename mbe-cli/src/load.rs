//! Loads a source file, in whichever way it was saved.

use crate::report::{Diagnostic, Failure};
use crate::source::Source;
use std::io::{self, Read};
use std::path::Path;

/// More than any program needs, and little enough that an endless input is soon refused.
const MOST_BYTES: u64 = 64 << 20;

/// Reads a file; `-` is standard input.
pub fn load(path: &Path) -> Result<Source, Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".into() } else { path.display().to_string() };
    let bytes = if is_stdin { read(io::stdin()) } else { std::fs::File::open(path).and_then(read) };
    match bytes {
        Ok(bytes) => decode(name, &bytes),
        Err(error) => Err(Failure::message(format!("cannot read `{name}`: {error}"))),
    }
}

fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is in UTF-32"),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, ..] | [_, 0, ..] => Err("it seems to be UTF-16 with no byte-order mark, or not text"),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => return utf8(name, rest),
    };
    match text {
        Ok(text) => Ok(Source::new(name, &text)),
        Err(why) => Err(Failure::message(format!("cannot read `{name}`: {why}; save it as UTF-8"))),
    }
}

fn utf8(name: String, bytes: &[u8]) -> Result<Source, Failure> {
    let valid = match str::from_utf8(bytes) {
        Ok(text) => return Ok(Source::new(name, text)),
        Err(error) => error.valid_up_to(),
    };
    let start = Source::new(String::new(), &String::from_utf8_lossy(&bytes[..valid])).text.len();
    let diagnostic = Diagnostic {
        message: format!("this is not UTF-8: the byte 0x{:02X} cannot stand here", bytes[valid]),
        span: Some(start..start + char::REPLACEMENT_CHARACTER.len_utf8()),
        notes: vec![
            "it may be in a code page such as Latin-1 or Windows-1252; save it as UTF-8".into(),
        ],
        ..Diagnostic::default()
    };
    Err(diagnostic.about(&Source::new(name, &String::from_utf8_lossy(bytes))))
}

fn read(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(io::Error::other("it is larger than 64 MiB"));
    }
    Ok(bytes)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    String::from_utf16(&units)
        .ok()
        .filter(|_| odd.is_empty())
        .ok_or("it is marked as UTF-16, but is not")
}
