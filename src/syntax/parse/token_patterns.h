#include "syntax/parse/lexicon.h"
