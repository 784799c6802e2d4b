#include <napi.h>

#include "../grammars.h"

// Tells the tree-sitter package that a pointer is a language.
static const napi_type_tag LANGUAGE_TYPE_TAG = {0x8AF2E5212AD58ABF, 0xD5006CAD83ABBA16};

static Napi::Object init(Napi::Env env, Napi::Object exports) {
    for (const Grammar &grammar : GRAMMARS) {
        auto language =
            Napi::External<TSLanguage>::New(env, const_cast<TSLanguage *>(grammar.language()));
        language.TypeTag(&LANGUAGE_TYPE_TAG);
        exports[grammar.name] = language;
    }
    return exports;
}

NODE_API_MODULE(tree_sitter_humanconf_binding, init)
