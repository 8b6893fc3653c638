baysim_layer(agents)
target_link_libraries(baysim_agents PUBLIC baysim::world)
