// `descent serve` reads the command line, and then becomes this program.
#include <malloc.h>

#include <iostream>

#include "descent/src/serve/playground.hpp"

int main(int argc, char** argv) {
  if (argc != 7) {
    std::cerr << "descent-serve: error: start the playground with 'descent serve'\n";
    return 2;
  }
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 2);  // Otherwise each of many threads keeps what it has freed.
#endif
  return descent::serve_playground({argv[1], argv[2], std::atoi(argv[3]), static_cast<unsigned>(std::atoi(argv[4])),
                                    std::atof(argv[5]), std::strtoull(argv[6], nullptr, 10)});
}
