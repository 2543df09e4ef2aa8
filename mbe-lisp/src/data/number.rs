//! Numbers: small integers, exact rationals of any size, and floats.

use super::Value;
use crate::error::{Result, fail, fatal};
use crate::limits::Held;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::rc::Rc;

/// Arithmetic is quadratic, so a number that keeps squaring must be stopped early.
const MOST_BITS: u64 = 1 << 18;

pub struct Exact {
    pub ratio: BigRational,
    _held: Held,
}

pub fn from_ratio(ratio: BigRational) -> Result<Value> {
    if ratio.is_integer()
        && let Some(small) = ratio.numer().to_i64()
    {
        return Ok(Value::Int(small));
    }
    let bits = ratio.numer().bits() + ratio.denom().bits();
    if bits > MOST_BITS {
        return fatal("this number is too large: the limit is 262,144 bits");
    }
    Ok(Value::Exact(Rc::new(Exact { ratio, _held: Held::new(160 + bits as usize / 8) })))
}

pub fn from_integer(integer: BigInt) -> Result<Value> {
    from_ratio(BigRational::from_integer(integer))
}

pub fn ratio(value: &Value) -> Result<BigRational> {
    match value {
        Value::Int(small) => Ok(BigRational::from_integer((*small).into())),
        Value::Exact(exact) => Ok(exact.ratio.clone()),
        Value::Real(real) => BigRational::from_float(*real)
            .map_or_else(|| fail(format!("`{value}` has no exact value")), Ok),
        _ => fail(format!("expected a number, found `{value}`")),
    }
}

pub fn integer(value: &Value) -> Result<BigInt> {
    match ratio(value)? {
        ratio if ratio.is_integer() => Ok(ratio.into_raw().0),
        _ => fail(format!("expected an integer, found `{value}`")),
    }
}

pub fn real(value: &Value) -> Result<f64> {
    match value {
        Value::Real(real) => Ok(*real),
        Value::Int(small) => Ok(*small as f64),
        _ => Ok(ratio(value)?.to_f64().unwrap_or(f64::NAN)),
    }
}

pub fn is_inexact(value: &Value) -> bool {
    matches!(value, Value::Real(_))
}

pub fn compare(a: &Value, b: &Value) -> Result<Option<Ordering>> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Ok(Some(a.cmp(b))),
        _ if is_inexact(a) || is_inexact(b) => Ok(real(a)?.partial_cmp(&real(b)?)),
        _ => Ok(Some(ratio(a)?.cmp(&ratio(b)?))),
    }
}

/// The number that `text` spells, if it spells one.
pub fn parse(mut text: &str, mut radix: u32) -> Option<Value> {
    let mut exactness = None;
    while let Some(rest) = text.strip_prefix('#') {
        match rest.bytes().next()?.to_ascii_lowercase() {
            b'b' => radix = 2,
            b'o' => radix = 8,
            b'd' => radix = 10,
            b'x' => radix = 16,
            letter @ (b'e' | b'i') => exactness = Some(letter),
            _ => return None,
        }
        text = &rest[1..];
    }
    let number = parse_plain(text, radix)?;
    match exactness {
        Some(b'e') if is_inexact(&number) => exact_decimal(text),
        Some(b'i') => real(&number).ok().map(Value::Real),
        _ => Some(number),
    }
}

fn exact_decimal(text: &str) -> Option<Value> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - i32::try_from(fraction.len()).ok()?;
    let digits = BigRational::from_integer(format!("{whole}{fraction}").parse().ok()?);
    from_ratio(digits * BigRational::from_integer(10.into()).pow(exponent)).ok()
}

fn parse_plain(text: &str, radix: u32) -> Option<Value> {
    match text {
        "+inf.0" => return Some(Value::Real(f64::INFINITY)),
        "-inf.0" => return Some(Value::Real(f64::NEG_INFINITY)),
        "+nan.0" | "-nan.0" => return Some(Value::Real(f64::NAN)),
        _ => {}
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !unsigned.starts_with(|c: char| c == '.' || c.is_digit(radix)) {
        return None;
    }
    if let Ok(small) = i64::from_str_radix(text, radix) {
        return Some(Value::Int(small));
    }
    let (above, below) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
    if ![above, below].iter().all(|part| part.chars().all(|c| c.is_digit(radix))) {
        return text.parse().ok().filter(|_| radix == 10).map(Value::Real);
    }
    if text.len() as u64 > MOST_BITS {
        return None;
    }
    let above = BigInt::from_str_radix(above, radix).ok()?;
    let above = if text.starts_with('-') { -above } else { above };
    match BigInt::from_str_radix(below, radix).ok()? {
        below if below.is_zero() => None,
        below if below == 1.into() => from_integer(above).ok(),
        below => from_ratio(BigRational::new(above, below)).ok(),
    }
}

pub fn real_text(real: f64) -> String {
    if real.is_nan() {
        return "+nan.0".into();
    }
    if real.is_infinite() {
        return if real > 0.0 { "+inf.0" } else { "-inf.0" }.into();
    }
    let is_plain = real == 0.0 || (1e-3..1e21).contains(&real.abs());
    let mut text = if is_plain { format!("{real}") } else { format!("{real:e}") };
    if !text.contains('.') {
        text.insert_str(text.find('e').unwrap_or(text.len()), ".0");
    }
    text
}
