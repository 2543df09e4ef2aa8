//! Words for messages: the nearest name, and lists.

use crate::util::loops::{RangeLoops, SliceLoops, joined};

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'c>(word: &str, candidates: &'c [String]) -> Option<&'c str> {
    let word = characters(&word.to_lowercase());
    let mut best = None;
    for candidate in candidates {
        let other = characters(&candidate.to_lowercase());
        let (shorter, longer) = (word.len().min(other.len()), word.len().max(other.len()));
        let is_prefix = shorter >= 2 && word[..shorter] == other[..shorter];
        let allowed = if longer > 64 { 0 } else { longer / 3 };
        let score =
            if longer - shorter > allowed { longer } else { distance(&word, &other, allowed) };
        if (score <= allowed || is_prefix) && best.is_none_or(|(least, _)| score < least) {
            best = Some((score, candidate.as_str()));
        }
    }
    best.map(|(_, candidate)| candidate)
}

/// Whether one edit makes `word` into `other`.
pub fn is_slip(word: &str, other: &str) -> bool {
    let (word, other) = (characters(word), characters(other));
    other.len() > 2 && word.len().abs_diff(other.len()) <= 1 && distance(&word, &other, 1) == 1
}

fn characters(word: &str) -> Vec<char> {
    let mut characters = Vec::new();
    for ch in word.chars() {
        characters.push(ch);
    }
    characters
}

/// Edits, where swapping two neighbours is one.
fn distance(a: &[char], b: &[char], allowed: usize) -> usize {
    if allowed == 0 {
        return (a != b) as usize;
    }
    let mut rows = vec![(0..b.len() + 1).mapped(|j| j)];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + (a[i - 1] != b[j - 1]) as usize;
            let mut least = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                least = least.min(rows[i - 2][j - 2] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// A line of help that names the nearest candidate, or else all of them.
pub fn did_you_mean(word: &str, candidates: &[String], plural: &str) -> String {
    match nearest(word, candidates) {
        Some(candidate) => format!("help: did you mean `{candidate}`?"),
        None => format!("help: the {plural} are {}", listed(&quoted(candidates), "and")),
    }
}

pub fn quoted(words: &[String]) -> Vec<String> {
    words.mapped(|word| format!("`{word}`"))
}

/// `a`, `a or b`, `a, b or c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", joined(most, ", ")),
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
