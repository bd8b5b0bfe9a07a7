// The interface of the FAAST library, version 0.2.1, on top of faast.h. See docs/faast-cpp.md.
#ifndef FAAST_HPP
#define FAAST_HPP

#include "FAAST/Exceptions.hpp"
#include "FAAST/Field.hpp"
#include "FAAST/Types.hpp"

#endif
