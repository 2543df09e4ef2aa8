//! The locals that a format string captures.

/// The text with each name in `{name}` or `{:name$}` replaced, if `rename` gives another.
pub fn rename_captures(text: &str, mut rename: impl FnMut(&str) -> Option<String>) -> String {
    let (mut output, mut rest) = (String::new(), text);
    while let Some(open) = rest.find('{') {
        let is_escape = rest[open + 1..].starts_with('{');
        let (before, after) = rest.split_at(open + 1 + usize::from(is_escape));
        output += before;
        let (inside, after) =
            after.split_at(if is_escape { 0 } else { after.find('}').unwrap_or(0) });
        rest = after;
        let is_word = |ch: char| ch.is_alphanumeric() || ch == '_';
        for (index, part) in inside.split_inclusive(|ch| !is_word(ch)).enumerate() {
            let word = part.trim_end_matches(|ch| !is_word(ch));
            // In `{:0width$}`, the zero is a flag.
            let name = word.trim_start_matches(|ch: char| ch.is_ascii_digit());
            let is_capture = !name.is_empty() && (index == 0 || part.ends_with('$'));
            match is_capture.then(|| rename(name)).flatten() {
                Some(new) => {
                    output.extend([&word[..word.len() - name.len()], &new, &part[word.len()..]])
                }
                None => output += part,
            }
        }
    }
    output + rest
}
