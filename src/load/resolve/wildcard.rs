//! Patterns in which `*` stands for part of a name, and `**` for any number of folders.

/// Goes back only to the last star, so the time is at most the product of the two lengths.
fn matches<P, T>(
    pattern: &[P],
    items: &[T],
    is_star: impl Fn(&P) -> bool,
    fits: impl Fn(&P, &T) -> bool,
) -> bool {
    let (mut part, mut item, mut retry) = (0, 0, None);
    while item < items.len() {
        match (pattern.get(part), retry) {
            (Some(star), _) if is_star(star) => {
                part += 1;
                retry = Some((part, item + 1));
            }
            (Some(plain), _) if fits(plain, &items[item]) => (part, item) = (part + 1, item + 1),
            (_, Some((after_star, next))) => {
                (part, item, retry) = (after_star, next, Some((after_star, next + 1)))
            }
            (_, None) => return false,
        }
    }
    pattern[part..].iter().all(is_star)
}

pub fn matches_name(pattern: &str, name: &str) -> bool {
    matches(pattern.as_bytes(), name.as_bytes(), |byte| *byte == b'*', |a, b| a == b)
}

pub fn matches_path(pattern: &[&str], names: &[&str]) -> bool {
    matches(pattern, names, |part| *part == "**", |part, name| matches_name(part, name))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every text of up to `length` of these letters.
    fn texts(letters: &str, length: usize) -> Vec<String> {
        (0..length).fold(vec![String::new()], |shorter, _| {
            let longer =
                shorter.iter().flat_map(|text| letters.chars().map(move |last| format!("{text}{last}")));
            [String::new()].into_iter().chain(longer).collect()
        })
    }

    #[test]
    fn agrees_with_a_regular_expression() {
        for pattern in texts("ab*", 4) {
            let oracle = regex::Regex::new(&format!("^{}$", pattern.replace('*', ".*"))).unwrap();
            for name in texts("ab", 5) {
                assert_eq!(matches_name(&pattern, &name), oracle.is_match(&name), "{pattern} {name}");
            }
        }
    }
}
