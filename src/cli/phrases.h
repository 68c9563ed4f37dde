#include "cli/inputs.h"
