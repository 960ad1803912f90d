include('a.ax', [a, b]).
