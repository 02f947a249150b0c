/* Lets the program link until these are written; a real definition wins. */
PROVIDE(boucle_cities_free = _fini);
PROVIDE(boucle_read_tour = _fini);
PROVIDE(boucle_read_cities = _fini);
PROVIDE(boucle_read_places = _fini);
PROVIDE(solve_network = _fini);
