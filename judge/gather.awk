# Prints judge/main.c after all that it includes, each header followed by its source file. Includes
# point one way, so every function is then defined before it is used: a prototype only hands its
# comment on to the definition.

function take_public_types(    line, in_enum) {
    while ((getline line < (root "/include/boucle.h")) > 0) {
        if (line ~ /^typedef enum boucle_(error|stop) /) in_enum = 1
        if (in_enum || line ~ /^#include|^#define BOUCLE_(MAX|NO)_|^typedef .*(_log;|(cancel|progress)_fn\()/)
            put(line)
        if (line ~ /^}/) in_enum = 0
    }
}

function name_before_bracket(line) {
    sub(/\(.*/, "", line)
    sub(/.*[ *]/, "", line)
    return line
}

# Judges allow 64 KiB, so indentation becomes tabs, and common declarations are shortened.
function put(line) {
    if (line ~ /^#include/ && printed[line]++) return
    if (line ~ /^ +[^ *]/ || line ~ /^    /) {
        while (sub(/^\t*    /, "&\t", line)) sub(/    /, "", line)
        sub(/\t +/, "\t", line)
    }
    gsub(/  +/, " ", line)
    gsub(/int32_t/, "int", line)
    gsub(/uint /, "unsigned ", line)
    gsub(/uint\)/, "unsigned)", line)
    if (line ~ /^\t+const [a-z0-9_]+ [a-z_]+ = [^*]*$/) sub(/const /, "", line)
    sub(/^static inline /, "static ", line)
    print line
}

function take(path,    line, left_out, comment, in_prototype) {
    if (taken[path]++) return
    put("")
    while ((getline line < path) > 0) {
        if (line == "#ifndef BOUCLE_JUDGE") left_out = 1
        if (left_out) {
            left_out = line !~ /^#(else|endif)/
        } else if (line == "#pragma once" || line == "#endif /* BOUCLE_JUDGE */") {
            continue
        } else if (line ~ /^#include "/) {
            if (line !~ /boucle\.h/) take(root "/src/" substr(line, 11, length(line) - 11))
        } else if (in_prototype || (path ~ /h$/ && line ~ /^[a-z][^=]*\(/ && line !~ /^(static|typedef)/)) {
            if (!in_prototype) comment_of[name_before_bracket(line)] = comment
            if (line ~ /arena_alloc_block\(/) put(line) # its header's inline function calls it
            comment = ""
            in_prototype = line !~ /;$/
        } else if (line ~ /^(\/\*| \*)/) {
            comment = comment line "\n"
        } else {
            if (line ~ /^[a-z].*\(/) comment = comment_of[name_before_bracket(line)] comment
            printf "%s", comment
            comment = ""
            put(line)
        }
    }
    close(path)
    if (sub(/\.h$/, ".c", path)) take(path)
}

BEGIN {
    print "/* Tour de France (BAPC 2015, problem J). From boucle's sources, MIT licence. */"
    take_public_types()
    take(root "/judge/main.c")
}
