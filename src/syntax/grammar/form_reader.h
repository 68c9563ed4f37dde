#include "syntax/grammar/grammar_builder.h"
