# Drops the functions and structs that nothing uses. A block runs up to a blank line outside braces.

function finish_block() {
    if (text[count] != "") count++
}

function is_used(b,    other) {
    for (other = 1; other <= count; other++)
        if (other != b && code[other] ~ "[^a-z_0-9]" name[b] "[^a-z_0-9]") return 1
    return 0
}

BEGIN { count = 1 }
$0 == "" && !inside { finish_block(); next }
/^\{|^typedef struct.*\{$/ { inside = 1 }
/^[a-z].*\(/ && !/^typedef/ { signature = $0 }
/^\{/ { sub(/\(.*/, "", signature); sub(/.*[ *]/, "", signature); name[count] = signature }
/^\} [a-z_]+;$/ && inside { name[count] = substr($2, 1, length($2) - 1) }
/^\}/ { inside = 0 }
{ text[count] = text[count] $0 "\n" }
!/^(\/\*| \*)/ { code[count] = code[count] " " $0 " " }

END {
    for (b = count; b > 0; b--)
        if (b in name && name[b] != "main" && !is_used(b)) text[b] = code[b] = ""
    for (b = 1; b <= count; b++)
        if (text[b] != "") print text[b]
}
